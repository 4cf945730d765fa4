namespace Eeg.Emotion;

/// <summary>Counts how much of what a person gave can be used.</summary>
/// <param name="purpose">What they gave it for.</param>
internal sealed class GoodPart(string purpose = "calibration")
{
    private readonly Dictionary<FaultKind, (Fault First, double Seconds)> poor = [];
    private readonly SortedSet<string> estimated = new(StringComparer.Ordinal);
    private double goodSeconds;

    private double PoorSeconds => poor.Values.Sum(own => own.Seconds);

    private string Commonest => poor.Values.MaxBy(own => own.Seconds).First.Text;

    private double PoorShare => PoorSeconds / (PoorSeconds + goodSeconds);

    public void Add(double seconds, Verdict verdict)
    {
        estimated.UnionWith(verdict.Estimated);
        if (verdict.Fault is not { } fault)
        {
            goodSeconds += seconds;
            return;
        }

        var (first, before) = poor.GetValueOrDefault(fault.Kind, (fault, 0));
        poor[fault.Kind] = (first, before + seconds);
    }

    /// <summary>Where the person is at hand, they can give it again. What passed beside much that did not is seldom good either.</summary>
    public void EnsureMostIsGood()
    {
        if (goodSeconds == 0 && poor.Count > 0)
            throw new EegException($"None of the {purpose} can be used, since {Commonest}.");
        if (PoorShare >= 0.5)
            throw new EegException(Invariant($"{PoorShare:0%} of the {purpose} cannot be used, since {Commonest}."));
    }

    public void Warn(ICollection<string> warnings)
    {
        if (estimated.Count > 0)
            warnings.Add($"In some or all of the {purpose}, {NameLists.Abridged([.. estimated])} had to be estimated.");
        if (poor.Count == 0)
            return;

        NoteKind kind = poor.ContainsKey(FaultKind.LostSamples) ? NoteKind.LostSignal : NoteKind.Remark;
        string what = kind == NoteKind.LostSignal ? "lost or poor" : "poor";
        new Note(kind, Invariant($"{PoorShare:0%} of the {purpose} is {what}, and was left out: {Commonest}.")).AddTo(warnings);
    }
}
