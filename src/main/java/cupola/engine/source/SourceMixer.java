package cupola.engine.source;

import cupola.dsp.GainBank;
import cupola.dsp.MatrixMixer;
import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.engine.block.Block;
import cupola.engine.block.RampTiming;
import cupola.engine.block.Smoothing;
import cupola.engine.block.SourceBlock;
import cupola.engine.cue.CuePlayer;
import cupola.engine.cue.CueSink;
import cupola.engine.cue.CueVoice;
import cupola.engine.panning.DiffuseRenderer;
import cupola.engine.panning.GainCalculator;
import cupola.engine.panning.PanRequest;
import cupola.engine.panning.PanSettingsSmoother;
import cupola.engine.panning.WfsRenderer;
import cupola.engine.relay.Relay;
import cupola.engine.relay.RelayFormat;
import cupola.layout.Layout;
import cupola.mix.Decibels;
import cupola.mix.EngineReadout;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.scene.AdmFeature;
import cupola.scene.Scene;
import cupola.scene.SourceKind;
import cupola.stream.AudioStream;
import cupola.stream.Page;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Pans a scene's sources and mixes them onto a layout's buses. For each block, call {@link #render} and then
 * {@link #renderLive}. It belongs to the audio thread, except where a method names a control thread.
 *
 * <p>A moving DBAP point source takes the {@link DbapFastPath}. Every other source takes the general path in this
 * class, which first asks for the gains of a whole batch of sources, so that the panner can compute them together, and
 * then mixes the batch. A silent source is neither panned nor mixed.
 */
public final class SourceMixer implements CueSink {
    /** The mix's smoothed panning settings, which the downmixes, the cues and the relay's header also read. */
    public final PanSettingsSmoother panSmoother;

    /** Renders the sources that use wave field synthesis (WFS), which needs delays as well as gains. */
    public final WfsRenderer wfs;

    private final VoiceSet voiceSet;
    private final Voice[] voices;

    /** A copy of each voice's track, kept side by side so that the loop over the sources need not load the voices. */
    private final int[] tracks;

    private final int[] everySpeaker;
    private final SourceBlock sourceBlock = new SourceBlock();
    private final @Nullable Relay relay;

    /** The sources that play device inputs. */
    public final LiveSources inputs;

    /** Sums the sources onto the buses. A monitor mix gives it a send. */
    public final MatrixMixer mixer;

    private final LoadShedder shedder;
    private final DbapFastPath fastPath;

    /** The indices of the sources in the current batch that sound and take the general path. */
    private final int[] generalSources = new int[GainBank.BATCH];

    private final GroupMeters groups = new GroupMeters();
    private final Ramp speakerTrim;
    private final Ramp subTrim;
    private final LfeRouter lfe;

    /** The indices of the sources that the load shedder mixes in this block, to their few speakers only. */
    private final int[] sparseSources;

    private final SourceReadoutWriter readoutWriter;

    /** Null until the scene has a diffuse source. A control thread builds it. */
    private volatile @Nullable DiffuseRenderer diffuse;

    private int sparseCount;
    private int blockCount;

    /** The auto-compensation gain at the block's start. */
    private float compensationFrom = 1;

    public SourceMixer(Scene scene, Layout layout, AudioStream stream, @Nullable Relay relay, int rate) {
        this.relay = relay;
        int speakers = layout.speakers().size();
        panSmoother = new PanSettingsSmoother(layout, scene, rate);
        GainCalculator calculator = panSmoother.calculator;
        voiceSet = new VoiceSet(scene, layout, stream, calculator, rate);
        voices = voiceSet.voices;
        tracks = Arrays.stream(voices).mapToInt(voice -> voice.track).toArray();
        inputs = new LiveSources(scene, rate);
        everySpeaker = IntStream.range(0, speakers).toArray();
        wfs = new WfsRenderer(voices.length, speakers, calculator, rate);
        mixer = new MatrixMixer(speakers);
        fastPath = new DbapFastPath(voices.length, layout, calculator);
        shedder = new LoadShedder(voices.length, speakers, rate);
        speakerTrim = new Ramp(Smoothing.PARAMETER, rate);
        subTrim = new Ramp(Smoothing.PARAMETER, rate);
        lfe = new LfeRouter(layout, calculator.panners.secondSubwoofer(), rate);
        sparseSources = new int[voices.length];
        readoutWriter = new SourceReadoutWriter(voices, layout, panSmoother, wfs, lfe);
        prepareDiffuse(scene);
    }

    private void prepareDiffuse(Scene scene) {
        if (diffuse == null
                && scene.sources().stream().anyMatch(one -> one.trajectory().uses(AdmFeature.DIFFUSE))) {
            diffuse = new DiffuseRenderer(panSmoother.calculator.panners, everySpeaker);
        }
    }

    /** Builds the panners, delay lines and distance processors that a mix needs. A control thread calls this. */
    public void prepare(Mix mix) {
        panSmoother.prepare(mix);
        voiceSet.prepare(mix, wfs);
    }

    /** Takes over an edited scene's trajectories from the next {@link #setTargets} on. A control thread calls this. */
    public void setTrajectories(Scene scene) {
        prepareDiffuse(scene);
        voiceSet.setTrajectories(scene);
    }

    /** Starts the ramps towards a mix's settings. Call it between blocks, with a mix that has been prepared. */
    public void setTargets(Mix mix, RampTiming timing) {
        fastPath.syncAllVoices(voices);
        panSmoother.setTargets(mix, timing);
        timing.setTarget(speakerTrim, Decibels.toGain(mix.get(Parameter.SPEAKER_MIX)));
        timing.setTarget(subTrim, Decibels.toGain(mix.get(Parameter.SUB_MIX)));
        lfe.setTargets(mix, timing);
        voiceSet.setTargets(mix, timing);
    }

    /**
     * Overwrites the buses with one block of the sources that play from the stream, and raises their peaks in
     * {@code meters}. Safety levels 1 and 2 compute a source's gains only in every second or fourth block, and higher
     * levels also use the {@link LoadShedder}.
     */
    public void render(Block block, int safetyLevel, float[] buses, EngineReadout meters) {
        compensationFrom = panSmoother.compensation;
        panSmoother.advance(block.frames);
        compensationFrom = block.jumped ? panSmoother.compensation : compensationFrom;
        speakerTrim.advance(block.frames);
        subTrim.advance(block.frames);
        lfe.begin(block.frames);
        boolean allStale = shedder.advance(safetyLevel >= LoadShedder.FEW_SPEAKERS, block.frames);
        allStale |= panSmoother.changed;
        shedder.updateDroppedSources(voices, safetyLevel >= LoadShedder.FEW_SOURCES);
        // Sources take turns at new gains, so that the work is spread evenly over the blocks.
        int strideMask = (1 << Math.min(safetyLevel, 2)) - 1;
        blockCount++;
        sparseCount = 0;
        mixer.begin(block.frames);
        Page page = block.page;
        boolean fastPathAllowed = safetyLevel == 0 && relay == null && !shedder.isThinning();
        fastPath.begin(block, block.gateTo * speakerTrim.to() * panSmoother.compensation, fastPathAllowed);
        for (int first = 0; first < voices.length; first += GainBank.BATCH) {
            int count = 0;
            for (int i = first; i < Math.min(voices.length, first + GainBank.BATCH); i++) {
                float peak = page == null || tracks[i] < 0 ? 0 : page.peak(block.firstRow + tracks[i]);
                meters.sourcePeaks[i] = EngineReadout.higherPeak(meters.sourcePeaks[i], peak);
                int at = Page.start(block.firstRow + tracks[i]);
                if (peak > 0 && fastPath.tryContinue(i, at)) {
                    continue;
                }
                Voice voice = voices[i];
                fastPath.syncVoice(i, voice);
                voice.advance(block.frames);
                voice.gainsStale |= allStale;
                if (peak * voice.wantedGain > voice.recentPeak) {
                    voice.recentPeak = peak * voice.wantedGain;
                }
                if (page != null && peak > 0 && fastPath.tryAdd(i, voice, at)) {
                    // Audio from after a loop's end is left out of the group meters.
                    int group = block.tailIndex >= 0 ? -1 : voice.group;
                    groups.add(group, page.samples, at, voice.levelFrom, voice.levelTo, block);
                } else if (voice.input < 0
                        && prepareGeneralPath(i, block, peak, ((blockCount + i) & strideMask) == 0)) {
                    generalSources[count++] = i;
                }
            }
            panSmoother.calculator.finish();
            for (int i = 0; page != null && i < count; i++) {
                int source = generalSources[i];
                mixVoice(source, block, page.samples, Page.start(block.firstRow + voices[source].track));
            }
            if (page != null) {
                fastPath.mix(first, page.samples, mixer);
            }
        }
        finishBuses(block, buses);
    }

    /** Writes the mixer's sums to the buses, and adds the sources that were kept out of it. */
    private void finishBuses(Block block, float[] buses) {
        Page page = block.page;
        mixer.finish(buses);
        DiffuseRenderer decorrelated = diffuse;
        if (decorrelated != null) {
            decorrelated.endSources(block);
        }
        for (int i = 0; page != null && i < sparseCount; i++) {
            Voice voice = voices[sparseSources[i]];
            shedder.mixSparse(
                    sparseSources[i], voice, page.samples, Page.start(block.firstRow + voice.track), block.ramp, buses);
        }
        lfe.finish(block, buses);
    }

    /**
     * Adds live inputs, cues, and the outputs of the WFS delay lines and the decorrelators, then updates the group
     * meters. It runs after the loop cross-fade, which must not fade these signals.
     */
    public void renderLive(
            Block block, Mix mix, @Nullable LiveInputs device, CuePlayer cues, float[] buses, EngineReadout meters) {
        if (cues.isBusy() || device != null) {
            mixer.begin(block.frames);
            cues.mix(block, mix, this, meters);
            if (device != null) {
                addInputs(block, device.rows, meters);
            }
            mixer.finishOnto(buses);
        }
        wfs.render(block, everySpeaker, buses);
        DiffuseRenderer decorrelated = diffuse;
        if (decorrelated != null) {
            decorrelated.render(block, buses);
        }
        groups.finishBlock(meters);
    }

    /** Meters and mixes the sources that play device inputs. They sound whether or not the piece is playing. */
    private void addInputs(Block block, float[][] rows, EngineReadout meters) {
        Block liveBlock = inputs.blockFor(block);
        for (int source : inputs.indices) {
            Voice voice = voices[source];
            if (block.jumped) {
                voice.moveSmoothlyTo(block.startSeconds);
            }
            voice.sounded = voice.input < rows.length && updateLevelAndGains(voice, liveBlock, true);
            if (voice.input < rows.length) {
                meters.sourcePeaks[source] = Math.max(meters.sourcePeaks[source], RowKernel.peak(rows[voice.input], 0));
            }
            if (voice.sounded) {
                panSmoother.calculator.finish();
                mixVoice(source, liveBlock, rows[voice.input], 0);
            }
        }
    }

    /**
     * Writes the relay's low-frequency ports, which nodes cannot fill themselves; see {@link LfeRouter#copyLowFeeds}.
     */
    public void copyLowFeeds(Block block, float[] buses, float[][] ports) {
        lfe.copyLowFeeds(block, buses, ports[RelayFormat.LOW_PORT], ports[RelayFormat.SECOND_LOW_PORT]);
    }

    @Override
    public void addCue(int slot, CueVoice voice, int group, float[] samples, int at, Block block) {
        float from = voice.level.from() * speakerTrim.from() * compensationFrom;
        float to = voice.level.to() * speakerTrim.to() * panSmoother.compensation;
        PanRequest request = panSmoother.requestFor(voice.pose);
        if (relay != null) {
            relay.add(slot, request, sourceBlock.set(samples, at, from, to, voice.hasGains));
        }
        panSmoother.calculator.pan(request, voice.gains);
        panSmoother.calculator.finish();
        mixer.add(samples, at, from, to, voice.hasGains ? voice.formerGains : voice.gains, voice.gains);
        groups.add(group, samples, at, from, to, block);
    }

    /** Writes each source's position and gain at a time, and the speaker gains of the watched source (-1 for none). */
    public void writeReadout(double seconds, int watched, EngineReadout readout) {
        readoutWriter.write(seconds, watched, readout);
    }

    /**
     * Readies a source for the general path, and returns true if it is heard in this block. A source with distance cues
     * has signal even while its track is silent, since its delay line may still hold some.
     */
    private boolean prepareGeneralPath(int source, Block block, float peak, boolean mayRepan) {
        Voice voice = voices[source];
        fastPath.returnGains(source, voice);
        boolean hasSignal = peak > 0 || (voice.distanceProcessor != null && block.page != null && voice.track >= 0);
        voice.sounded = hasSignal && updateLevelAndGains(voice, block, mayRepan);
        return voice.sounded;
    }

    /**
     * Sets a voice's level for the block, and returns false if that is zero throughout. Otherwise it asks for new
     * speaker gains if they are out of date; those are valid after {@link GainCalculator#finish}.
     *
     * @param mayRepan false if the CPU safety wants a voice that is already sounding to keep its old gains
     */
    private boolean updateLevelAndGains(Voice voice, Block block, boolean mayRepan) {
        boolean continues = voice.sounded && !block.jumped;
        boolean isLfe = voice.kind == SourceKind.LFE;
        float dbapShare = voice.dbapShare();
        if (continues) {
            voice.levelFrom = voice.levelTo;
        } else {
            voice.levelFrom = voice.moveTo(block.startSeconds)
                    * voice.fader.from()
                    * block.gateFrom
                    * (isLfe ? subTrim.from() : speakerTrim.from() * (1 + dbapShare * (compensationFrom - 1)));
        }
        voice.levelTo = voice.moveTo(block.endSeconds)
                * voice.fader.to()
                * block.gateTo
                * (isLfe ? subTrim.to() : speakerTrim.to() * (1 + dbapShare * (panSmoother.compensation - 1)));
        if (voice.levelFrom == 0 && voice.levelTo == 0) {
            return false;
        }
        voice.hasNewGains = !isLfe && voice.gainsStale && (mayRepan || !continues);
        voice.rampsGains = voice.hasNewGains && continues;
        voice.continues = continues;
        float formerDiffuse = voice.diffuseTo;
        if (voice.hasNewGains) {
            voice.requestNewGains(panSmoother.calculator);
        }
        voice.diffuseFrom = continues ? formerDiffuse : voice.diffuseTo;
        return true;
    }

    /**
     * Applies a voice's distance cues, and sends it to its group's meter, the relay, the WFS delay lines and the buses,
     * as far as each applies. Its gains must be finished. Its row starts at {@code start} in {@code signal}.
     */
    private void mixVoice(int source, Block block, float[] signal, int start) {
        Voice voice = voices[source];
        int at = start;
        float[] samples = signal;
        DistanceProcessor processor = voice.distanceProcessor;
        if (processor != null) {
            voice.applyDistanceCues(processor, samples, at, block.frames);
            samples = processor.output;
            at = 0;
        }
        groups.add(block.tailIndex >= 0 ? -1 : voice.group, samples, at, voice.levelFrom, voice.levelTo, block);
        if (relay != null && voice.kind != SourceKind.LFE) {
            relay.add(
                    RelayFormat.CUE_ROWS + source,
                    voice.updateRequest(panSmoother.calculator),
                    sourceBlock.set(samples, at, voice.levelFrom, voice.levelTo, voice.continues));
        }
        if (voice.request.usesWfs() && voice.kind != SourceKind.LFE) {
            wfs.feed(
                    source,
                    voice.request,
                    sourceBlock.set(samples, at, voice.levelFrom, voice.levelTo, voice.continues),
                    block);
        }
        if (voice.hasNewGains && shedder.isThinning() && voice.kind != SourceKind.HOA && voice.input < 0) {
            shedder.thin(source, voice.gains);
        }
        float[] startGains = voice.rampsGains ? voice.formerGains : voice.gains;
        DiffuseRenderer decorrelated = voice.diffuseFrom + voice.diffuseTo > 0 ? diffuse : null;
        if (voice.kind == SourceKind.LFE) {
            lfe.add(voice, samples, at, block);
        } else if (decorrelated != null) {
            sourceBlock.set(samples, at, voice.levelFrom, voice.levelTo, voice.continues);
            decorrelated.split(sourceBlock, voice.diffuseFrom, voice.diffuseTo, startGains, voice.gains, block);
            mixer.add(samples, at, sourceBlock.levelFrom, sourceBlock.levelTo, startGains, voice.gains);
        } else if (voice.fieldGains != null) {
            mixer.addPart(samples, at, voice.levelFrom, voice.levelTo, startGains, voice.gains, voice.fieldGains);
        } else if (!voice.rampsGains && processor == null && shedder.isThinning() && shedder.isSparse(source)) {
            sparseSources[sparseCount++] = source;
        } else {
            mixer.add(samples, at, voice.levelFrom, voice.levelTo, startGains, voice.gains);
        }
    }
}
