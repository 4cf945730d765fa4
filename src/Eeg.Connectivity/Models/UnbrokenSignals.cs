namespace Eeg.Connectivity;

/// <summary>The unbroken stretches of one or more trials with the same channels and rate.</summary>
internal sealed class UnbrokenSignals
{
    public UnbrokenSignals(IEnumerable<Recording> trials)
    {
        ArgumentNullException.ThrowIfNull(trials);
        Recording[] all = [.. trials];
        if (all.Length == 0 || all.Contains(null))
            throw new ArgumentException("Give at least one recording, and none that is null.", nameof(trials));

        (Names, Rate) = (new(all[0]), all[0].Rate);
        foreach (Recording trial in all)
        {
            if (trial.EnsureFinite().Rate != Rate || !new ChannelNames(trial).Standard.SequenceEqual(Names.Standard))
            {
                throw new EegException(Invariant($"The first trial has {Describe(all[0])}, but another has {Describe(trial)}. ")
                    + "Pick the same channels in the same order, and resample to one rate.");
            }
        }

        Stretches = [.. all.SelectMany(trial => trial.SplitAtGaps()).Select(window => window.Signal)];
        Warnings = [.. WarningsAbout(all[0])];
    }

    public ChannelNames Names { get; }

    public double Rate { get; }

    public IReadOnlyList<Recording> Stretches { get; }

    public IReadOnlyList<string> Warnings { get; }

    public static IEnumerable<string> WarningsAbout(Recording recording)
    {
        string[] others = [.. recording.Channels.Where(channel => channel.Kind != ChannelKind.Eeg).Select(channel => channel.Name)];
        if (others.Length > 0)
            yield return $"The model includes channels that are not EEG: {string.Join(", ", others)}. Pick the EEG to leave them out.";
    }

    /// <summary>The stretches that are longer than the order; the others predict nothing.</summary>
    public Recording[] Usable(int order) => [.. Stretches.Where(stretch => stretch.Length > order)];

    /// <summary>Fits a model, as if each stretch began <paramref name="skip"/> samples later but kept its mean.</summary>
    public MvarFitter Fit(int order, MvarOptions options, int skip = 0)
    {
        Recording[] usable = Usable(order + skip);
        long samples = usable.Length == 0 ? Stretches.Max(stretch => stretch.Length) : usable.Sum(stretch => (long)stretch.Length);
        SampleBudget.Check(Names.Count, order, samples, Math.Max(1, usable.Length), Rate);

        var fitter = new MvarFitter(Names.Count, order, options.Checked(), new(Names.Count, order, usable.Length));
        foreach (Recording stretch in usable)
            fitter.Add(SignalSlice.Of(stretch), skip);
        fitter.Solve();
        return fitter;
    }

    private static string Describe(Recording trial) =>
        Invariant($"{string.Join(' ', new ChannelNames(trial).Standard)} at {trial.Rate} Hz");
}
