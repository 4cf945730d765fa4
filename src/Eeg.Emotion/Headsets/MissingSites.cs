namespace Eeg.Emotion;

/// <summary>What becomes of the electrodes that a recipe reads and a recording lacks.</summary>
internal static class MissingSites
{
    /// <summary>The recording with every electrode that the recipe reads. Only for a headset's recipe are any estimated.</summary>
    public static Recording WithSites(this SettledRecipe settled, Recording raw, ICollection<string> warnings)
    {
        OrderedDictionary<string, SiteMixture> mixtures = settled.MixturesFor(raw, warnings);
        Channel Estimated(string site, SiteMixture mixture)
        {
            Channel[] sources = Array.ConvertAll(mixture.Sources, index => raw.Channels[index]);
            if (sources.DistinctBy(source => source.Rate).Count() > 1)
                throw new EegException($"{site} cannot be estimated from electrodes of different rates. Resample them to one.");
            return Channel.Wrap(site, sources[0].Rate, mixture.Mix(index => raw.Channels[index].Samples));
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
        foreach (string site in settled.Recipe.Headset == Headset.None ? [] : missing)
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
            warnings.Add(SiteMixture.Warning(mixtures.Keys, settled.Recipe.Headset));
        return mixtures;
    }
}
