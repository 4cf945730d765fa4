namespace Eeg.Data;

/// <summary>A file as one row of a manifest reads it. Trials hold on to this, and not to the manifest's text.</summary>
internal sealed class ManifestFile(string path, ReadOptions options, RecentCache<IRecordingSource> opened)
{
    public string Path => path;

    public string? Variable => options.Variable;

    /// <summary>Equal for rows that read the same samples.</summary>
    public (string, double?, string, string?, string?, string) Key { get; } = (
        path, options.Rate, string.Join(" ", options.ChannelNames ?? []), options.Unit, options.Variable,
        string.Join(" ", options.Kinds?.AsEnumerable() ?? []));

    public Recording ReadOutline() => Open().ReadOutline();

    public TrialSignals Read(ManifestTiming timing)
    {
        var (start, duration, baseline) = timing;
        IRecordingSource source = Open();
        return new TrialSignals(source.Read(start, duration), baseline > 0 ? source.Read(start - baseline, baseline) : null);
    }

    private IRecordingSource Open() => opened.Open(Key, path, options);
}
