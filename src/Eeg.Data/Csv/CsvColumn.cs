namespace Eeg.Data;

/// <summary>What one column of a table has given so far.</summary>
internal sealed class CsvColumn(int index, string name, string unit)
{
    // A class or a person lasts for many more rows than this.
    private const int ShortestMeanRun = 8;
    private const int RunsAlwaysAllowed = 64;

    private List<(int Sample, string? Text)>? runs = [];
    private string latest = "";

    public int Index => index;

    public string Name => name;

    public string Unit => unit;

    public ChannelKind? Kind { get; } = ChannelKinds.Of(name, unit);

    public bool IsMarker => Kind == ChannelKind.Marker && Role is null;

    /// <summary>Whether it holds words throughout, and so is no channel.</summary>
    public bool IsText { get; init; }

    /// <summary>Whether it is mostly empty, so that a word in it is an event.</summary>
    public bool IsSparse { get; init; }

    /// <summary>What its heading or the user says that it tells of the samples.</summary>
    public Role? Role { get; init; }

    public List<float> Values { get; } = [];

    public bool HasNumbers { get; set; }

    public bool HasWords { get; set; }

    /// <summary>What a column of events held in the row before, unless that was a number.</summary>
    public string PreviousWord { get; set; } = "";

    /// <summary>The place among the events of that word.</summary>
    public int PreviousEvent { get; set; }

    public bool IsChannel => !IsText && (HasNumbers || !(IsMarker || HasWords || name == ""));

    /// <summary>Notes where its value changes, until that is too often for a fact.</summary>
    public void Follow(ReadOnlySpan<char> cell, int sample)
    {
        if (runs is null || (sample > 0 && cell.SequenceEqual(latest)))
            return;

        latest = cell.ToString();
        double? number = NumberReader.Plain(cell);
        string? text = NumberReader.IsMissing(cell) || cell is "NaN" or "nan" ? null : number % 1 == 0 ? Invariant($"{number}") : latest;
        if (runs.Count == 0 || KeyOf(runs[^1].Text) != KeyOf(text))
            runs.Add((sample, text));
        if (runs.Count > RunsAlwaysAllowed + (sample / ShortestMeanRun))
            runs = null;
    }

    /// <summary>Null unless its values last. Words under a heading that says nothing are a class if they take turns.</summary>
    public FactColumn? AsFact(int length)
    {
        if (runs is null or [] or [(_, null)] || runs.Count * ShortestMeanRun > length)
            return null;
        int values = runs.DistinctBy(run => run.Text).Count();
        bool areClasses = values is > 1 and <= RunsAlwaysAllowed && runs.TrueForAll(run => run.Text?.Contains(':') != true);
        return (Role ?? (areClasses ? Data.Role.Class : null)) is { } role
            ? new FactColumn(role, name, runs) { IsGuessed = Role is null }
            : null;
    }

    private static string? KeyOf(string? text) => text is null ? null : Spellings.Key(text);
}
