using Eeg.Data;

namespace Eeg.Emotion;

/// <summary>Those of a device's channels that a recipe reads.</summary>
internal sealed class StreamInputs
{
    private readonly List<Channel> channels = [];
    private readonly List<int> places = [];

    public StreamInputs(SettledRecipe settled, IReadOnlyList<string> names, double rate)
    {
        DeviceChannels = names.Count;

        // Picking from an empty recording matches names as it does offline, and names all that are missing.
        List<Channel> device = [.. Recording.FromSamples(names, rate, []).Channels];
        places.AddRange(new Recording(device).Pick(settled.InputChannels).Channels.Select(channel => device.IndexOf(channel)));
        channels.AddRange(settled.InputChannels.Select(name => new Channel(name, rate, [])));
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
        float[][] piece = new float[places.Count][];
        foreach (var (input, place) in places.Index())
        {
            piece[input] = new float[count];
            chunk.CopyTo(piece[input], place, first);
        }

        return piece;
    }
}
