package io.fishschool.model.simulator;

/**
 * A file that is copied into each call's scratch folder.
 *
 * @param path within that folder, with "/" between its parts
 * @param content with its placeholders; never write to it
 */
public record TemplateFile(String path, byte[] content) {}
