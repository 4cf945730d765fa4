namespace Eeg.Emotion;

/// <summary>What a <see cref="WindowJudge"/> found in one window.</summary>
/// <param name="Fault">Null if it can be used.</param>
internal sealed record Verdict(Fault? Fault)
{
    public static Verdict Usable { get; } = new(Fault: null);

    /// <summary>Whether the fault is only that it swings beyond the recipe's limit.</summary>
    public bool IsRejected { get; init; }

    /// <summary>Null where quality is not checked.</summary>
    public WindowQuality? Quality { get; init; }

    /// <summary>The electrodes that it does without.</summary>
    public IReadOnlyList<string> Estimated { get; init; } = [];

    public double BridgedSeconds { get; init; }

    /// <summary>What the wearer could improve, although it did not decide the window.</summary>
    public string? Advice { get; init; }

    /// <summary>Whether it has strong hum that did not cost the window.</summary>
    public bool Hums { get; init; }
}
