namespace Eeg.Emotion;

/// <summary>What becomes of the electrodes that a recipe reads and a recording lacks.</summary>
internal static class MissingSites
{
    /// <summary>
    /// The recording with every electrode that the recipe reads. Only for a headset, and from a denser set, are any estimated.
    /// </summary>
    public static Recording WithSites(this SettledRecipe settled, Recording raw, ICollection<string> warnings)
    {
        OrderedDictionary<string, SiteMixture> mixtures = settled.MixturesFor(raw, warnings);
        Channel Estimated(string site, SiteMixture mixture)
        {
            Channel[] sources = Array.ConvertAll(mixture.Sources, index => raw.Channels[index]);
            if (sources.DistinctBy(source => source.Rate).Count() > 1)
                throw new EegException($"{site} cannot be estimated from electrodes of different rates. Resample them to one.");
            if (Array.Find(sources, IsDead) is { } dead)
                throw new EegException($"Channel {dead.Name} is flat or lost, and {site} is estimated from it. Leave it out.");
            return Channel.Wrap(site, sources[0].Rate, mixture.Start(sources[0].Rate)(index => raw.Channels[index].Samples));
        }

        return mixtures.Count == 0 ? raw : raw.WithChannels([.. raw.Channels, .. mixtures.Select(own => Estimated(own.Key, own.Value))]);
    }

    /// <summary>How to make each electrode that the recording lacks.</summary>
    /// <exception cref="EegException">Some cannot be made. The message names them, and the way out.</exception>
    public static OrderedDictionary<string, SiteMixture> MixturesFor(
        this SettledRecipe settled, Recording raw, ICollection<string> warnings)
    {
        OrderedDictionary<string, SiteMixture> mixtures = [];
        string[] missing = [.. settled.InputChannels.Where(name => raw.Find(name) is null)];
        int placed = raw.Channels.Count(channel => channel is { Kind: ChannelKind.Eeg, Position: not null });
        bool isDenser = settled.Recipe.Headset != Headset.None && placed > settled.Channels.Count;
        foreach (string site in isDenser ? missing : [])
        {
            if (SiteMixture.For(site, raw.Channels) is { } mixture)
                mixtures[site] = mixture;
        }

        if (mixtures.Count < missing.Length)
        {
            throw new EegException($"The recording lacks {string.Join(", ", missing.Except(mixtures.Keys))}. "
                + $"Its channels are: {raw.ChannelList}. {HeadsetSites.AdviceFor(raw)}");
        }

        if (mixtures.Count > 0)
            warnings.Add(SiteMixture.Warning("This recording lacks", mixtures.Keys, settled.Recipe.Headset));
        return mixtures;
    }

    /// <summary>A data set in which every recording has the electrodes of the recipe's headset, if it names one.</summary>
    public static Dataset WithSitesOf(this Dataset data, Recipe recipe, CancellationToken cancellationToken)
    {
        if (SettledRecipe.WithHeadset(recipe) is not { Headset: not Headset.None } named)
            return data;

        List<string> warnings = [];
        Recipe bare = Recipes.WaveletEnergy() with { Headset = named.Headset, Channels = named.Channels };
        var settled = SettledRecipe.Of(bare, DataProfile.Of(data, cancellationToken), warnings: []);
        if (data.Trials is [var first, ..])
            settled.MixturesFor(first.Read().Signal, warnings);
        return data.Map(raw => settled.WithSites(raw, warnings: [])) with
        {
            Warnings = [.. data.Warnings, .. warnings.Select(text => $"In {data.Name}: {text}")],
        };
    }

    private static bool IsDead(Channel source) =>
        source.Length > 0 && (Flatness.IsConstant(source.Samples.Span) || !source.Samples.ToArray().Any(Loss.IsUsable));
}
