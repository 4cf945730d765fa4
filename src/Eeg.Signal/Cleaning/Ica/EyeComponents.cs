using System.Numerics.Tensors;

namespace Eeg.Signal;

/// <summary>Tells which independent components are the eyes.</summary>
internal static class EyeComponents
{
    private const double LeastCorrelation = 0.5;

    // An electrode on the forehead follows some component even if nobody blinks. Blinks stand out by being brief and large.
    private const double LeastKurtosisOfBlinks = 5;
    private const double LeastMicrovoltsOfBlinks = 30;

    // The Y of a position: F7 and F8 have 0.59, and Fz 0.71.
    private const double FrontOfHead = 0.55;

    public static IReadOnlyList<Channel> Witnesses(Recording recording, IReadOnlyList<string> named)
    {
        if (named.Count == 0)
            named = EyeChannels.Among([.. recording.Channels.Select(channel => (channel.StandardName, channel.Kind))]);
        return recording.Pick(named).Channels;
    }

    public static int[] Find(IndependentComponents components, Recording recording, IReadOnlyList<string> named)
    {
        Recording sources = components.Sources(recording);
        IReadOnlyList<Channel> eyes = Witnesses(recording, named);
        _ = new Recording([sources.Channels[0], .. eyes]).Rate;

        // Muscles and the amplifier add noise above the eyes' few hertz.
        double highest = Math.Min(10, sources.Rate / 4);
        float[][] Slow(IEnumerable<Channel> channels) => ChannelMixing.Centred(recording.WithChannels(channels).LowPass(highest).Channels);
        float[][] slowEyes = Slow(eyes.Select(eye => eye.EnsureVaries()));
        float[][] slowSources = Slow(sources.Channels);

        bool IsEye(int component) => eyes.Zip(slowEyes, (eye, course) =>
        {
            bool follows = Math.Abs(TensorPrimitives.CosineSimilarity<float>(course, slowSources[component])) >= LeastCorrelation;
            bool isOnScalp = eye.Kind == ChannelKind.Eeg || Electrode.Find(eye.Name) is not null;
            return follows && (!isOnScalp || HasBlinks(slowSources[component], components.PatternOf(component).Max()));
        }).Any(isEye => isEye);

        return [.. Enumerable.Range(0, components.Count).Where(component => IsEye(component) && IsFrontal(components, component))];
    }

    private static bool HasBlinks(float[] centred, double microvoltsOfOne)
    {
        double variance = centred.Average(value => (double)value * value);
        double kurtosis = centred.Average(value => Math.Pow(value, 4)) / (variance * variance);

        // A single blink in half a minute fills this share of it.
        double height = centred.Select(Math.Abs).OrderDescending().ElementAt(centred.Length / 200);
        return kurtosis >= LeastKurtosisOfBlinks && height * microvoltsOfOne >= LeastMicrovoltsOfBlinks;
    }

    // An eye channel picks up the brain too, through its reference if not otherwise. A channel at no known place may be anywhere.
    private static bool IsFrontal(IndependentComponents components, int component)
    {
        Electrode?[] places = [.. components.Channels.Select(Electrode.Find)];
        if (!places.Any(place => place?.Position.Y >= FrontOfHead))
            return true;
        Electrode? peak = places.Zip(components.PatternOf(component)).MaxBy(electrode => Math.Abs(electrode.Second)).First;
        return peak is null || peak.Position.Y >= FrontOfHead;
    }
}
