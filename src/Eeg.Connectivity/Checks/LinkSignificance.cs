namespace Eeg.Connectivity;

/// <summary>A link that stood out from the surrogates.</summary>
/// <param name="From">The source channel.</param>
/// <param name="To">The target channel.</param>
/// <param name="Value">The measure, averaged over the band.</param>
/// <param name="AdjustedP">Its p-value, adjusted for the false discovery rate.</param>
public sealed record SignificantLink(string From, string To, double Value, double AdjustedP);

/// <summary>
/// Each link's standing among phase-randomised surrogates. A channel's link to itself is not tested, and has a p-value of 1.
/// </summary>
public sealed class LinkSignificance
{
    internal LinkSignificance(
        MvarModel model,
        Recording[] stretches,
        ConnectivityMeasure measure,
        Band band,
        SurrogateOptions options,
        IProgress<double>? progress,
        CancellationToken cancellationToken)
    {
        if (!(options.Count >= 1 && options.FalseDiscoveryRate is > 0 and < 1))
        {
            throw new ArgumentException(Invariant(
                $"The count ({options.Count}) must be 1 or more, and the rate ({options.FalseDiscoveryRate}) between 0 and 1."));
        }

        int channels = model.Channels.Count;
        var kernel = new MeasureKernel(
            channels, model.Order, model.Rate, FrequencyGrid.Of(options.Frequencies, model.Rate), [measure], band);
        double[] observed = new double[channels * channels], surrogate = new double[observed.Length], reached = new double[observed.Length];
        kernel.Compute(model.Parameters, observed);

        var fitter = new MvarFitter(channels, model.Order, model.Options, new(channels, model.Order, stretches.Length));
        PhaseRandomiser[] randomisers = [.. stretches.Select(stretch => new PhaseRandomiser(stretch))];
        var random = new Random(options.Seed);
        for (int done = 1; done <= options.Count; done++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            fitter.Clear();
            foreach (PhaseRandomiser randomiser in randomisers)
                fitter.Add(randomiser.Next(random));
            fitter.Solve();
            kernel.Compute(fitter.Model, surrogate);
            for (int entry = 0; entry < observed.Length; entry++)
                reached[entry] += surrogate[entry] >= observed[entry] ? 1 : 0;
            progress?.Report((double)done / options.Count);
        }

        int[] tested = [.. Enumerable.Range(0, observed.Length).Where(entry => entry / channels != entry % channels)];
        double[] p = [.. reached.Select((count, entry) => entry / channels == entry % channels ? 1 : (count + 1) / (options.Count + 1.0))];
        double[] adjusted = BenjaminiHochberg(p, tested);
        Observed = new(model.Names, observed, measure, model.Regularisation, model.Warnings);
        (PValues, AdjustedPValues) = (new(model.Names, p), new(model.Names, adjusted));
        Links = [.. tested.Where(entry => adjusted[entry] <= options.FalseDiscoveryRate).OrderByDescending(entry => observed[entry])
            .Select(entry =>
                new SignificantLink(model.Channels[entry % channels], model.Channels[entry / channels], observed[entry], adjusted[entry]))];
        Warnings = [.. model.Warnings, .. ReasonsForDoubt(model, tested.Length, options)];
    }

    /// <summary>The measure of the real signal.</summary>
    public ConnectivityMatrix Observed { get; }

    /// <summary>(1 + the surrogates that reached the observed value) / (1 + all surrogates).</summary>
    public ChannelMatrix PValues { get; }

    /// <summary>The p-values after Benjamini and Hochberg's adjustment over all pairs of different channels.</summary>
    public ChannelMatrix AdjustedPValues { get; }

    /// <summary>The links whose adjusted p-value is within the false discovery rate, strongest first.</summary>
    public IReadOnlyList<SignificantLink> Links { get; }

    /// <summary>The model's warnings, and reasons to doubt the test.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal static double[] BenjaminiHochberg(double[] p, int[] tested)
    {
        double[] adjusted = [.. p];
        (double least, int rank) = (1, tested.Length);
        foreach (int entry in tested.OrderByDescending(entry => p[entry]))
            adjusted[entry] = least = Math.Min(least, p[entry] * tested.Length / rank--);
        return adjusted;
    }

    private static IEnumerable<string> ReasonsForDoubt(MvarModel model, int tests, SurrogateOptions options)
    {
        double needed = Math.Ceiling(tests / options.FalseDiscoveryRate), fewest = Math.Ceiling(needed / (options.Count + 1.0));
        if (fewest > 1)
        {
            yield return Invariant(
                $"{options.Count} surrogates can find no fewer than {fewest} links among {tests}. Finding one takes {needed - 1}.");
        }

        if (model.Regularisation.EmptyDimensions > 0)
        {
            yield return "The channels depend on one another exactly, as after an average reference, and the surrogates' do not. "
                + "That alone can show as links.";
        }
    }
}
