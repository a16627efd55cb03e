/* A JACK client that does nothing, for bin/soak: its xruns are the machine's own. Usage: idle SERVER SECONDS */
#include <jack/jack.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static int process(jack_nframes_t frames, void *unused) { return 0; }

static int xrun(void *count) {
    ++*(int *) count;
    return 0;
}

int main(int count, char **words) {
    int xruns = 0;
    jack_client_t *client = jack_client_open("idle", JackNoStartServer | JackServerName, NULL, words[1]);
    if (!client) return 1;
    jack_set_process_callback(client, process, NULL);
    jack_set_xrun_callback(client, xrun, &xruns);
    jack_activate(client);
    sleep(atoi(words[2]));
    jack_client_close(client);
    printf("xruns of the idle C client: %d\n", xruns);
    return 0;
}
