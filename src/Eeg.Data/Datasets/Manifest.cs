namespace Eeg.Data;

/// <summary>A table that lists your own trials, one in each row.</summary>
public static class Manifest
{
    /// <summary>
    /// Opens a CSV with the columns <c>file</c> (relative to the manifest), <c>subject</c>, and <c>label</c> or <c>valence</c> and
    /// <c>arousal</c>. Optional are <c>trial</c>, <c>stimulus</c>, <c>session</c>, <c>run</c>,
    /// <c>dominance</c>, <c>liking</c>, <c>scale</c> (the top rating, 9);
    /// <c>start</c> or <c>onset</c>, <c>duration</c> or <c>end</c>, and <c>baseline</c> in seconds; and <c>rate</c>, <c>channels</c>
    /// (separated by spaces), <c>unit</c>, <c>kinds</c> and <c>variable</c> for files that need them.
    /// The baseline lies directly before the start; without a start, it opens the file.
    /// A row whose <c>use</c> is <c>calibration</c> goes to <see cref="Dataset.Calibrations"/>, and needs no label.
    /// One whose <c>use</c> is <c>teach</c> goes to <see cref="Dataset.Teaching"/>.
    /// A row with an <c>event</c> gives a trial at each such event, as an <see cref="EventCut"/> does, perhaps <c>until</c> another.
    /// If any row's <c>origin</c> is <c>simulated</c>, the set <see cref="Dataset.IsSimulated"/>.
    /// Every file must exist, but only those with such a row are read before their trials are.
    /// </summary>
    /// <param name="path">The manifest.</param>
    /// <param name="options">How to read the manifest and its files, where a row does not say.</param>
    /// <exception cref="EegFormatException">A column, a value or a file is missing or wrong; the message gives the line.</exception>
    public static Dataset Open(string path, ReadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        ReadOptions defaults = (options ?? new ReadOptions()).Checked();
        return new ManifestReader(path, defaults).Read();
    }

    /// <summary>Whether a file is a table with the columns <c>file</c> and <c>subject</c>, rather than a recording.</summary>
    public static bool IsOne(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        return ManifestReader.HasHeader(new FileSource(path));
    }
}
