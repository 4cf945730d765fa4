using System.Globalization;

namespace Eeg.Evaluation;

/// <summary>One of several shares of a study's folds, which separate processes or machines run into a common folder.</summary>
public sealed record Shard
{
    /// <summary>Names share <paramref name="index"/>, counted from 0, of <paramref name="count"/>.</summary>
    public Shard(int index, int count)
    {
        if (index < 0 || index >= count)
            throw new ArgumentException($"There is no shard {index} of {count}: shards count from 0, so the last of N is N - 1.");
        Index = index;
        Count = count;
    }

    /// <summary>Which share, from 0.</summary>
    public int Index { get; }

    /// <summary>How many shares there are.</summary>
    public int Count { get; }

    /// <summary>Reads a shard written like <c>0/3</c>.</summary>
    public static Shard Parse(string text)
    {
        if (text?.Split('/') is [string first, string second]
            && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
            && int.TryParse(second, CultureInfo.InvariantCulture, out int count))
        {
            return new Shard(index, count);
        }

        throw new FormatException($"'{text}' is no shard. Write it as I/N, such as 0/3.");
    }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Index}/{Count}");
}
