using Eeg.Data;

namespace Eeg.Emotion;

/// <summary>Those of a device's channels that a recipe reads.</summary>
internal sealed class StreamInputs
{
    private readonly List<Channel> channels = [];

    // Each input's place among the device's channels. A place beyond those is that of a site to estimate.
    private readonly List<int> places = [];
    private readonly SiteMixture[] mixtures;
    private readonly Func<Func<int, ReadOnlyMemory<float>>, float[]>[] mixers;

    public StreamInputs(SettledRecipe settled, IReadOnlyList<string> names, double rate, ICollection<string> warnings)
    {
        DeviceChannels = names.Count;

        // Picking from an empty recording matches names as it does offline.
        Recording empty = Recording.FromSamples(names, rate, []);
        mixtures = [.. settled.MixturesFor(empty, warnings).Values];
        mixers = Array.ConvertAll(mixtures, mixture => mixture.Start(rate));
        List<Channel> device = [.. settled.WithSites(empty, warnings: []).Channels];
        places.AddRange(new Recording(device).Pick(settled.InputChannels).Channels.Select(channel => device.IndexOf(channel)));
        channels.AddRange(settled.InputChannels.Select(name => new Channel(name, rate, [])));

        string[] eyes = [.. settled.EyeChannels.Except(settled.InputChannels)];
        places.AddRange(new Recording(device).Pick(eyes).Channels.Select(channel => device.IndexOf(channel)));
        channels.AddRange(eyes.Select(name => new Channel(name, rate, [], ChannelKind.Eog)));
        if (!settled.Recipe.NeedsSkinConductance)
            return;

        int skin = device.FindIndex(channel => ChannelLabels.KindNamedBy(channel.Name) == ChannelKind.SkinConductance);
        if (skin < 0)
            throw new EegException("The recogniser needs skin conductance: name its channel GSR or EDA.");
        places.Add(skin);
        channels.Add(new Channel(Preprocessing.SkinChannel, rate, [], ChannelKind.SkinConductance, ""));
    }

    public int DeviceChannels { get; }

    /// <summary>At the device's rate, and without samples.</summary>
    public IReadOnlyList<Channel> Channels => channels;

    public double Rate => channels[0].Rate;

    /// <summary>Copies some instants of each input out of a chunk.</summary>
    public float[][] Take(ChunkView chunk, int first, int count)
    {
        float[][] copied = new float[DeviceChannels][];
        foreach (int place in places.Where(place => place < DeviceChannels).Union(mixtures.SelectMany(mixture => mixture.Sources)))
        {
            copied[place] = new float[count];
            chunk.CopyTo(copied[place], place, first);
        }

        float[] SamplesAt(int place) => place < DeviceChannels ? copied[place] : mixers[place - DeviceChannels](own => copied[own]);
        return [.. places.Select(SamplesAt)];
    }
}
