namespace Eeg.Data;

/// <summary>Where a file's other columns say that its samples do not follow one another. Each place is that of the later sample.</summary>
internal sealed class Breaks
{
    /// <summary>How many samples a counter misses.</summary>
    public Dictionary<int, int> Lost { get; } = [];

    /// <summary>Where another person or session begins.</summary>
    public HashSet<int> Joins { get; } = [];

    /// <summary>Where another trial begins, or a counter starts again. The signal is unbroken only if the stamps run on.</summary>
    public HashSet<int> Seams { get; } = [];

    /// <summary>The name of the counter that was followed, if any.</summary>
    public string? Counter { get; set; }

    /// <summary>The joins and seams, on which another counter can be tried.</summary>
    public Breaks Copy()
    {
        var copy = new Breaks();
        copy.Joins.UnionWith(Joins);
        copy.Seams.UnionWith(Seams);
        return copy;
    }
}
