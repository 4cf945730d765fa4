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

    /// <summary>The EEG channels that a recording must have. A reference or the eyes need those outside the regions too.</summary>
    public IReadOnlyList<string> InputChannels => IsAverageReferenced || RemovesEyes ? Channels : UsedChannels;

    /// <summary>The channels that show the eyes, if those are removed.</summary>
    public IReadOnlyList<string> EyeChannels => RemovesEyes ? Recipe.EyeChannels! : [];

    public bool RemovesEyes => Recipe.RemoveEyes != EyeRemoval.None;

    /// <summary>Whether the eyes are removed as the person's rest showed, which needs no more of a signal than one window.</summary>
    public bool CleansByCalibration => RemovesEyes && Recipe.EyeFit == EyeFit.Calibration;

    public double Rate { get; }

    public double Mains { get; }

    public bool IsAverageReferenced => Recipe.Reference == Reference.Average;

    /// <summary>Null if the recipe still leaves something to the data.</summary>
    public static SettledRecipe? IfSettled(Recipe recipe)
    {
        if (recipe is not { Channels: { } channels, Rate: { } rate, Mains: { } mains, Reference: not Reference.Auto })
            return null;
        bool isOpen = recipe is { NeedsFixedWindow: true, Window: null }
            or { RemoveEyes: not EyeRemoval.None, EyeChannels: null }
            or ConnectivityRecipe { Choose: not ModelChoice.None }
            or { CalibrationOptions.Choice: Calibration.Auto };
        return isOpen ? null : new SettledRecipe(recipe, channels, rate, mains);
    }

    /// <summary>A study settles its recipe for all trials. Outside one, a trial is all the data there is.</summary>
    public static SettledRecipe For(Recipe recipe, Trial trial, ICollection<string> warnings) =>
        IfSettled(recipe) ?? Of(recipe, DataProfile.Of(new Dataset("one trial", [trial])), warnings);

    public static SettledRecipe Of(Recipe recipe, DataProfile data, ICollection<string> warnings)
    {
        Recipe adapted = ChooseCalibration(WithHeadset(recipe).Adapt(data, warnings), data, warnings);
        DatasetConventions conventions = data.Conventions;
        string[] channels = ChannelsOf(adapted, data, warnings);
        double rate = adapted.Rate ?? conventions.Rate ?? Recipe.UsualRate;
        double mains = adapted.Mains ?? conventions.MainsFrequency;
        Recipe whole = adapted with
        {
            Channels = channels,
            EyeChannels = EyeChannelsOf(adapted, data),
            EyeFit = adapted is { RemoveEyes: not EyeRemoval.None, EyeFit: EyeFit.Auto } ? EyeFit.Session : adapted.EyeFit,
            Rate = rate,
            Mains = mains,
            Reference = ReferenceOf(adapted, channels, data),
            PassBand = PassBandOf(adapted, conventions),
        };

        var settled = new SettledRecipe(whole, [.. channels.Distinct()], rate, mains);
        settled.Check(data, warnings);
        return settled;
    }

    /// <summary>Whether it is for a headset that did not record this data.</summary>
    public static bool IsForAnotherDevice(Headset headset, IEnumerable<string> channels, DataProfile data) =>
        headset != Headset.None && !data.Channels.EegNames().ToHashSet().SetEquals(channels);

    /// <summary>The recipe with both its headset and that headset's channels, if it names one in either way.</summary>
    public static Recipe WithHeadset(Recipe recipe)
    {
        if (recipe.Channels is [string name] && HeadsetSites.Named(name) is not Headset.None and var named)
            recipe = recipe with { Headset = named, Channels = null };
        return recipe is { Headset: not Headset.None, Channels: null }
            ? recipe with { Channels = HeadsetSites.Of(recipe.Headset) }
            : recipe;
    }

    private static string[] ChannelsOf(Recipe recipe, DataProfile data, ICollection<string> warnings)
    {
        string[] eeg = data.Channels.EegNames();
        if (eeg.Length == 0)
            throw new EegException("No EEG channel is in every trial. Give the channels the same names throughout.");

        if (recipe.Channels is not { } wanted)
            return eeg;
        if (recipe.Headset == Headset.None)
            return Known(wanted, eeg, "EEG channel", $" Or name a headset, whose sites are then estimated: {HeadsetSites.Names}.");

        string[] missing = [.. wanted.Where(site => PlacedNames.IndicesAmong(eeg, site) is [< 0])];
        Channel[] placed = [.. eeg.Select(name => new Channel(PlacedNames.StandsFor(name) ?? name, rate: 1, []))];
        if (missing.Where(site => eeg.Length <= wanted.Count || SiteMixture.For(site, placed) is null).ToArray() is [_, ..] beyond)
        {
            throw new EegException($"The data has too few electrodes near {string.Join(", ", beyond)} to estimate "
                + $"the {HeadsetSites.NameOf(recipe.Headset)} headset's. Use a denser set, or choose from: {string.Join(", ", eeg)}.");
        }

        if (missing.Length > 0)
            warnings.Add(SiteMixture.Warning("The training data lacks", missing, recipe.Headset));
        return [.. wanted];
    }

    private static Recipe ChooseCalibration(Recipe recipe, DataProfile data, ICollection<string> warnings)
    {
        if (recipe.CalibrationOptions?.Choice != Calibration.Auto)
            return recipe;
        if (!data.HasRest && !data.IsOfOnePerson)
            warnings.Add("Not everyone has rest to calibrate on, so nobody is calibrated. Mark rows of the manifest with use=calibration.");
        return recipe.With("calibration", data.HasRest ? nameof(Calibration.Rest) : nameof(Calibration.None));
    }

    private static IReadOnlyList<string>? EyeChannelsOf(Recipe recipe, DataProfile data)
    {
        if (recipe.RemoveEyes == EyeRemoval.None)
            return recipe.EyeChannels;
        string[] all = [.. data.Channels.Select(channel => channel.Name)];
        return recipe.EyeChannels is { } named ? Known(named, all, "channel") : Signal.EyeChannels.Among(data.Channels);
    }

    private static string[] Known(IReadOnlyList<string> wanted, string[] names, string kind, string advice = "")
    {
        int[] found = PlacedNames.IndicesAmong(names, wanted);
        int missing = Array.IndexOf(found, -1);
        if (missing >= 0)
        {
            throw new EegException(
                $"There is no {kind} '{wanted[missing]}' in every trial. Choose from: {string.Join(", ", names)}.{advice}");
        }

        return [.. found.Select(index => names[index])];
    }

    private static Reference ReferenceOf(Recipe recipe, string[] channels, DataProfile data)
    {
        if (recipe.Reference != Reference.Auto)
            return recipe.Reference;
        return data.Conventions.IsUnreferenced || IsForAnotherDevice(recipe.Headset, channels, data)
            ? Reference.Average
            : Reference.AsRecorded;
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

        if (Recipe.CalibrationOptions is { Seconds: not null, Choice: not Calibration.Rest })
            warnings.Add("calibration-seconds has no effect without calibration=rest.");
        if (Recipe is { EyeChannels: not null, RemoveEyes: EyeRemoval.None })
            warnings.Add("eye-channels has no effect without remove-eyes.");

        if (RemovesEyes && Recipe.EyeFit == EyeFit.Recording)
        {
            warnings.Add("Removing the eyes from each trial alone stamps it with a filter of its own, which can raise the score. Use "
                + "eye-fit=session.");
        }

        if (CleansByCalibration && Recipe.CalibrationOptions?.Choice != Calibration.Rest)
            throw new EegException("eye-fit=calibration is fitted on each person's rest, so it needs calibration=rest.");

        this.CheckRate(data.LowestRate, warnings);

        // Designing the filters reports an edge above the Nyquist frequency now.
        _ = this.Filters();
    }
}
