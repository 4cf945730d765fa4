namespace Eeg.Imaging.Tests;

internal static class Signals
{
    public static float[] Noise(int length, int seed = 1)
    {
        double[] samples = new double[length];
        MathNet.Numerics.Distributions.Normal.Samples(new Random(seed), samples, 0, 1);
        return [.. samples.Select(sample => (float)sample)];
    }

    public static float[] Cosine(int length, double cyclesPerSample) =>
        [.. Enumerable.Range(0, length).Select(n => (float)Math.Cos(2 * Math.PI * cyclesPerSample * n))];
}
