namespace Eeg.Data;

/// <summary>What can be seen of a table without a header.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Preamble">The lines above it.</param>
/// <param name="FirstRow">The cells of its first row.</param>
/// <param name="Width">The number of its columns.</param>
internal sealed record BareTable(string Path, string Preamble, string[] FirstRow, int Width);

/// <summary>The columns of one headset's export, and its rate if that is stated.</summary>
internal sealed record ExportLayout((string Name, string Unit)[] Columns, double? Rate = null);

/// <summary>
/// The exports that have no header row. Each description returns null for any other table. Exports with a header need none, since their
/// labels tell what each column is.
/// </summary>
internal static class HeadsetExports
{
    private static readonly Func<BareTable, ExportLayout?>[] Descriptions =
        [OldOpenBci.Describe, OldEmotiv.Describe, Enobio.Describe, BrainFlow.Describe, Unicorn.Describe];

    public static ExportLayout? Recognise(BareTable table) =>
        Descriptions.Select(describe => describe(table)).FirstOrDefault(layout => layout is not null);

    /// <summary>Columns that go by their place in the table, from 0, as those of any unnamed table do.</summary>
    public static IEnumerable<(string, string)> Unnamed(int first, int count) => ChannelSelection.Unnamed(first + count)[first..];

    public static IEnumerable<(string, string)> Numbered(string stem, int count, string unit = "") =>
        Enumerable.Range(0, count).Select(number => (Invariant($"{stem} {number}"), unit));
}
