namespace Eeg.Emotion;

/// <summary>A recipe in which all that depends on the data is fixed, so that it means the same on any recording.</summary>
internal sealed class SettledRecipe
{
    private SettledRecipe(Recipe recipe, IReadOnlyList<string> channels, double rate, double mains)
    {
        Recipe = recipe;
        Channels = channels;
        Rate = rate;
        Mains = mains;
        UsedChannels = recipe.UsedChannels;
    }

    public Recipe Recipe { get; }

    /// <summary>The recipe's EEG channels, before regions are chosen.</summary>
    public IReadOnlyList<string> Channels { get; }

    /// <summary>The EEG channels that windows hold.</summary>
    public IReadOnlyList<string> UsedChannels { get; }

    /// <summary>The EEG channels that a recording must have. An average reference needs those outside the regions too.</summary>
    public IReadOnlyList<string> InputChannels => IsAverageReferenced ? Channels : UsedChannels;

    public double Rate { get; }

    public double Mains { get; }

    public bool IsAverageReferenced => Recipe.Reference == Reference.Average;

    /// <summary>Null if the recipe still leaves something to the data.</summary>
    public static SettledRecipe? IfSettled(Recipe recipe)
    {
        if (recipe is not { Channels: { } channels, Rate: { } rate, Mains: { } mains, Reference: not Reference.Auto })
            return null;
        return recipe.NeedsFixedWindow && recipe.Window is null ? null : new SettledRecipe(recipe, channels, rate, mains);
    }

    public static SettledRecipe Of(Recipe recipe, DataProfile data, ICollection<string> warnings)
    {
        Recipe adapted = recipe.Adapt(data, warnings);
        DatasetConventions conventions = data.Conventions;
        string[] channels = ChannelsOf(adapted, data);
        double rate = adapted.Rate ?? conventions.Rate ?? Recipe.UsualRate;
        double mains = adapted.Mains ?? conventions.MainsFrequency;
        Recipe whole = adapted with
        {
            Channels = channels,
            Rate = rate,
            Mains = mains,
            Reference = ReferenceOf(adapted, conventions),
            PassBand = PassBandOf(adapted, conventions),
        };

        var settled = new SettledRecipe(whole, [.. channels.Distinct()], rate, mains);
        settled.Check(data, warnings);
        return settled;
    }

    private static string[] ChannelsOf(Recipe recipe, DataProfile data)
    {
        string[] eeg = data.Channels.EegNames();
        if (eeg.Length == 0)
            throw new EegException("No EEG channel is in every trial. Give the channels the same names throughout.");

        string Known(string name)
        {
            string standard = Electrode.Find(name)?.Name ?? name;
            return Array.Find(eeg, known => known.Equals(standard, StringComparison.OrdinalIgnoreCase))
                ?? throw new EegException($"There is no EEG channel '{name}' in every trial. Choose from: {string.Join(", ", eeg)}.");
        }

        return recipe.Channels is null ? eeg : [.. recipe.Channels.Select(Known)];
    }

    private static Reference ReferenceOf(Recipe recipe, DatasetConventions conventions)
    {
        if (recipe.Reference != Reference.Auto)
            return recipe.Reference;
        return conventions.IsUnreferenced ? Reference.Average : Reference.AsRecorded;
    }

    // A recogniser must filter new recordings as narrowly as its training data had been.
    private static Band? PassBandOf(Recipe recipe, DatasetConventions conventions)
    {
        if (recipe.PassBand is not { } wanted || conventions.FilteredTo is not { } had)
            return recipe.PassBand;
        return wanted.Overlap(had) ?? wanted;
    }

    private void Check(DataProfile data, ICollection<string> warnings)
    {
        if (UsedChannels.Count == 0)
        {
            throw new EegException($"No channel lies in the regions {Recipe.Settings["regions"]}. "
                + $"Set regions=all, or choose those of: {string.Join(", ", Channels)}.");
        }

        foreach (Band band in Recipe.MeasuredBands)
        {
            if (Recipe.PassBand is { } passed && band.Overlap(passed) is null)
                warnings.Add($"The band {band} lies outside the pass band, {passed} Hz, so it holds only what the filter left.");
        }

        this.CheckRate(data.LowestRate, warnings);

        // Designing the filters reports an edge above the Nyquist frequency now.
        _ = this.Filters();
    }
}
