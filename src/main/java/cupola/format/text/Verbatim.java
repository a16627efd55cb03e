package cupola.format.text;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks a text in a JSON record that keeps the white space around it. {@link JsonBinder} strips every other text. */
@Retention(RetentionPolicy.RUNTIME)
@JacksonAnnotationsInside
@JsonDeserialize(using = JsonBinder.VerbatimText.class)
public @interface Verbatim {}
