namespace Eeg.Data;

/// <summary>A recording, with what each part of its file was taken for.</summary>
public sealed class FileAccount
{
    internal FileAccount(Recording recording, IReadOnlyList<FilePart> parts, IReadOnlyList<string> people) =>
        (Recording, Parts, People) = (recording, parts, people);

    /// <summary>What <see cref="EegFile.Read"/> gives.</summary>
    public Recording Recording { get; }

    /// <summary>Every channel, and then every other column, stream or variable.</summary>
    public IReadOnlyList<FilePart> Parts { get; }

    /// <summary>Whom a table's column names; empty if it has none. With several, open it by <see cref="Datasets.Open(string)"/>.</summary>
    public IReadOnlyList<string> People { get; }
}
