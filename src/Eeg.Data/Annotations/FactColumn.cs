using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>What a column says of the samples beside it.</summary>
internal enum Role
{
    Person,
    Session,
    Trial,
    Stimulus,
    Class,
    Valence,
    Arousal,
}

/// <summary>A column whose value holds for many samples, such as the person or the class.</summary>
/// <param name="Role">What it says.</param>
/// <param name="Name">Its heading.</param>
/// <param name="Runs">The first sample of each run, with its value; null where it has none.</param>
internal sealed partial record FactColumn(Role Role, string Name, List<(int Sample, string? Text)> Runs)
{
    /// <summary>Whether its role comes from the look of its values, and not from its heading.</summary>
    public bool IsGuessed { get; init; }

    public int DistinctValues => Runs.DistinctBy(run => run.Text).Count();

    public FilePart Part =>
        new(Name, SettingNames.Of(Role.ToString()), Invariant($"it holds one value for many rows, in {Runs.Count} runs"));

    /// <summary>The role that a heading names, if any.</summary>
    public static Role? RoleOf(string heading) => StemOf(heading) switch
    {
        "SUBJECT" or "SUBJ" or "SUB" or "PARTICIPANT" or "PERSON" or "USER" or "PATIENT" or "PID" or "SID" => Role.Person,
        "SESSION" or "SES" or "DAY" => Role.Session,
        "TRIAL" or "EPOCH" or "SEGMENT" or "BLOCK" or "RUN" or "RECORDING" => Role.Trial,
        "VIDEO" or "CLIP" or "FILM" or "MOVIE" or "SONG" => Role.Stimulus,
        "VALENCE" => Role.Valence,
        "AROUSAL" => Role.Arousal,
        "CONDITION" or "EMOTION" or "MOOD" or "STATE" or "TARGET" or "CATEGORY" or "TASK" or "Y" => Role.Class,
        var other when other.EndsWith("LABEL", StringComparison.Ordinal) || other.EndsWith("CLASS", StringComparison.Ordinal) => Role.Class,
        _ => null,
    };

    /// <summary>The facts of epochs that lie end to end, each with its first sample and its class.</summary>
    public static FactColumn[] OfEpochs(IReadOnlyList<(int Sample, string? Class)> epochs) =>
    [
        new(Role.Trial, "epoch", [.. epochs.Select((epoch, index) => (epoch.Sample, (string?)Invariant($"{index + 1}")))]),
        new(Role.Class, "class", [.. epochs]),
    ];

    public string? At(int sample)
    {
        int found = Runs.BinarySearch((sample, null), Comparer<(int Sample, string?)>.Create((one, other) => one.Sample - other.Sample));
        return found == -1 ? null : Runs[found >= 0 ? found : ~found - 1].Text;
    }

    /// <summary>A column that is filled only in the first row of each trial holds for that trial. Any other stays as it is.</summary>
    public FactColumn CarriedOver(FactColumn trials)
    {
        HashSet<int> starts = [.. trials.Runs.Select(run => run.Sample)];
        bool IsAFirstRow(int sample) => starts.Contains(sample) && At(sample + 1) is null;
        return Runs.TrueForAll(run => run.Text is null || IsAFirstRow(run.Sample))
            ? this with { Runs = [.. trials.Runs.Select(run => (run.Sample, At(run.Sample)))] }
            : this;
    }

    private static string StemOf(string heading) =>
        Suffix().Replace(string.Concat(heading.Where(char.IsAsciiLetter)), "").ToUpperInvariant();

    [GeneratedRegex(
        "(?<=...)(id|no|nr|num|number|name|index|idx|code|s)$(?<!class)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Suffix();
}
