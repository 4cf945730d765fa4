namespace Eeg.Evaluation;

/// <summary>What a study will need on this machine. Time and memory are rough, since they are scaled up from a short trial.</summary>
/// <param name="Samples">The samples of all trials, under the recipe that makes the most.</param>
/// <param name="Fits">The most models that are fitted, those of searches included.</param>
/// <param name="Gigabytes">The memory at the peak.</param>
/// <param name="ScratchGigabytes">The samples that go to disk, being beyond <see cref="Study.KeepingSamplesUpTo"/>.</param>
/// <param name="Time">The time, if no training stops early.</param>
public sealed record StudyCost(long Samples, long Fits, double Gigabytes, double ScratchGigabytes, TimeSpan Time)
{
    /// <summary>The <see cref="StudyProgress.Stage"/> at which a long study says what it will need, before it starts.</summary>
    public const string Stage = "Plan";

    /// <summary>What its networks would be trained on; null if it has none.</summary>
    public string? Device { get; init; }

    /// <summary>
    /// Whether the memory that this process may use is enough.
    /// If not, a long study is refused, unless it is <see cref="Study.WhateverTheMemory"/>.
    /// </summary>
    public bool FitsInMemory => Gigabytes * 1e9 <= SampleSizes.Available;

    private string Remedy =>
        Invariant($"The study needs about {Gigabytes:0.#} GB of memory, and there are {SampleSizes.Available / 1e9:0.#}. ")
        + "Use fewer channels, a longer step or fewer trials; for an image recipe, pool the tap with tap-rows and tap-columns.";

    /// <summary>The cost of doing some studies one after another.</summary>
    public static StudyCost InTurn(IReadOnlyCollection<StudyCost> costs)
    {
        ArgumentNullException.ThrowIfNull(costs);
        double Most(Func<StudyCost, double> figure) => costs.Select(figure).DefaultIfEmpty().Max();
        return new StudyCost(
            (long)Most(cost => cost.Samples),
            costs.Sum(cost => cost.Fits),
            Most(cost => cost.Gigabytes),
            Most(cost => cost.ScratchGigabytes),
            TimeSpan.FromSeconds(costs.Sum(cost => cost.Time.TotalSeconds)))
        {
            Device = costs.Select(cost => cost.Device).OfType<string>().FirstOrDefault(),
        };
    }

    /// <inheritdoc/>
    public override string ToString()
    {
        string time = Time.TotalMinutes switch
        {
            < 2 => Invariant($"{Math.Ceiling(Time.TotalSeconds)} s"),
            < 120 => Invariant($"{Time.TotalMinutes:0} minutes"),
            _ => Invariant($"{Time.TotalHours:N0} hours"),
        };
        string disk = ScratchGigabytes < 0.05 ? "" : Invariant($", {ScratchGigabytes:0.0} GB of scratch on disk");
        string place = Device is null ? "here" : $"here, on {Device}";
        string needs = Invariant($"{Samples:N0} samples, {Fits:N0} fits, about {Gigabytes:0.0} GB of memory{disk} and {time} {place}.");
        return FitsInMemory ? needs : $"{needs} {Remedy}";
    }

    internal void EnsureFits()
    {
        if (!FitsInMemory)
            throw new EegException($"{Remedy} To try all the same: Study.WhateverTheMemory, or --whatever-the-memory.");
    }
}
