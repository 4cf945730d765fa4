using System.Globalization;
using System.Text;

namespace Eeg.Connectivity;

/// <summary>An immutable value for each ordered pair of channels.</summary>
public class ChannelMatrix
{
    internal ChannelMatrix(ChannelNames names, ReadOnlyMemory<double> values) => (Names, Values) = (names, values);

    /// <summary>The channels' standard names, in the order of the rows and of the columns.</summary>
    public IReadOnlyList<string> Channels => Names.Standard;

    /// <summary>The values row by row: a row for each target, and in it a column for each source.</summary>
    public ReadOnlyMemory<double> Values { get; }

    internal ChannelNames Names { get; }

    /// <summary>The value from one channel to another. Stored names, and old ones such as T3, are accepted.</summary>
    /// <exception cref="EegException">There is no such channel.</exception>
    public double this[string from, string to] => this[Names.IndexOf(from), Names.IndexOf(to)];

    /// <summary>The value from one channel to another, by their positions in <see cref="Channels"/>.</summary>
    public double this[int from, int to] => (uint)from < Names.Count && (uint)to < Names.Count
        ? Values.Span[(to * Names.Count) + from]
        : throw new ArgumentOutOfRangeException(
            (uint)from < Names.Count ? nameof(to) : nameof(from),
            Invariant($"From {from} to {to}: the channels run from 0 to {Names.Count - 1}."));

    /// <summary>Writes a header of source names, after a corner cell, and then a row for each target, its name first.</summary>
    public void SaveCsv(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        StringBuilder text = new StringBuilder("target,").AppendJoin(',', Channels.Select(CsvText.Cell)).Append('\n');
        for (int to = 0; to < Names.Count; to++)
        {
            text.Append(CsvText.Cell(Channels[to]));
            for (int from = 0; from < Names.Count; from++)
                text.Append(CultureInfo.InvariantCulture, $",{this[from, to]}");
            text.Append('\n');
        }

        AtomicFile.WriteText(path, text.ToString());
    }
}
