using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Connectivity.Tests;

/// <summary>Simulated signals at 128 Hz, with channels named x0, x1 and so on.</summary>
internal static class Signals
{
    public const double Rate = 128;

    /// <summary>The chain x0 to x1 to x2 to x3 of mvar.json.</summary>
    public static Recording Reference { get; } = Named(4, TestFiles.Json("mvar.json").GetProperty("signal").Floats());

    public static Recording Named(int channels, float[] samples) =>
        Recording.FromSamples([.. Enumerable.Range(0, channels).Select(index => $"x{index}")], Rate, samples);

    /// <summary>Channels that each resonate near 10 Hz, and pass their last sample along the links.</summary>
    public static Recording Network(int channels, int length, IReadOnlyList<(int From, int To)> links, int seed = 1, double radius = 0.7)
    {
        const int Settling = 200;
        var random = new Random(seed);
        double[,] x = new double[channels, length + Settling];
        for (int at = 2; at < length + Settling; at++)
        {
            for (int c = 0; c < channels; c++)
                x[c, at] = (1.76 * radius * x[c, at - 1]) - (radius * radius * x[c, at - 2]) + Normal.Sample(random, 0, 1);
            foreach ((int from, int to) in links)
                x[to, at] += 0.25 * x[from, at - 1];
        }

        return Named(
            channels, [.. Enumerable.Range(0, channels * length).Select(index => (float)x[index / length, Settling + (index % length)])]);
    }

    public static Recording Chain(int channels, int length, int seed = 1) =>
        Network(channels, length, [.. Enumerable.Range(1, channels - 1).Select(to => (to - 1, to))], seed);

    public static Recording Map(this Recording recording, Func<int, int, float, double> change) => recording.WithChannels(
        recording.Channels.Select((channel, c) =>
            channel.WithSamples(channel.Samples.ToArray().Select((x, at) => (float)change(c, at, x)).ToArray())));

    public static Recording AverageReferenced(this Recording recording)
    {
        var means = recording.ToMatrix().ColumnSums() / recording.Channels.Count;
        return recording.Map((_, at, value) => value - means[at]);
    }

    public static Matrix<double> ToMatrix(this Recording recording) =>
        Matrix<double>.Build.Dense(recording.Channels.Count, recording.Length, (channel, at) =>
            recording.Channels[channel].Samples.Span[at]);

    public static double[] Flat(this IEnumerable<Matrix<double>> matrices) => [.. matrices.SelectMany(matrix => matrix.ToRowMajorArray())];

    public static double[] AllCoefficients(this MvarModel model) =>
        [.. Enumerable.Range(1, model.Order).SelectMany(lag => model.Coefficients(lag).Values.ToArray())];
}
