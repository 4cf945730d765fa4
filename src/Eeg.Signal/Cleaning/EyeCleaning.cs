using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Signal;

/// <summary>
/// A fitted removal of the eyes. It takes fixed weights of the channels from each channel, instant by instant, so it does the same to any
/// filtered signal of one head and works live.
/// </summary>
/// <param name="Weights">A row for each channel, with what to take from it of every channel.</param>
internal sealed record EyeCleaning(float[][] Weights)
{
    public static EyeCleaning ByRegression(Recording signal, IReadOnlyList<string> eyeChannels)
    {
        List<Channel> channels = [.. signal.Channels];
        int[] eyes = [.. signal.Pick(eyeChannels).Channels.Select(eye => channels.IndexOf(eye.EnsureVaries()))];
        float[][] centred = ChannelMixing.Centred(channels);
        double Product(int first, int second) => TensorPrimitives.Dot<float>(centred[first], centred[second]);

        // One eye channel may be a combination of others, as a bipolar derivation is.
        Matrix<double> amongEyes = Matrix<double>.Build.Dense(eyes.Length, eyes.Length, (row, column) => Product(eyes[row], eyes[column]));
        var solver = (amongEyes + (1e-6 * Matrix<double>.Build.DenseOfDiagonalVector(amongEyes.Diagonal()))).LU();
        float[] RowOf(Channel channel, int target)
        {
            float[] row = new float[channels.Count];
            if (eyes.Contains(target) || channel.Kind != ChannelKind.Eeg)
                return row;
            foreach (
                var (eye, weight) in eyes.Zip(solver.Solve(Vector<double>.Build.Dense(eyes.Length, eye => Product(eyes[eye], target)))))
            {
                row[eye] = (float)weight;
            }

            return row;
        }

        return new EyeCleaning([.. channels.Select(RowOf)]);
    }

    /// <summary>The signal's EEG must come before its other channels.</summary>
    public static EyeCleaning ByIca(Recording signal, IReadOnlyList<string> eyeChannels)
    {
        IndependentComponents components = new Ica().Fit(signal);
        Matrix<double> ofEeg = components.PartOf(components.FindEyes(signal, eyeChannels));
        Matrix<double> all = Matrix<double>.Build.Dense(signal.Channels.Count, signal.Channels.Count);
        all.SetSubMatrix(0, 0, ofEeg);
        return new EyeCleaning(ChannelMixing.RowsOf(all));
    }

    /// <summary>Takes a signal of the channels that it was fitted on, in their order.</summary>
    public Recording Apply(Recording signal) => signal.WithChannels(signal.Channels.Zip(Weights, (channel, row) =>
    {
        float[] cleaned = channel.Samples.ToArray();
        foreach (var (source, weight) in signal.Channels.Zip(row).Where(own => own.Second != 0))
            TensorPrimitives.MultiplyAdd(source.Samples.Span, -weight, cleaned, cleaned);
        return channel.WithSamples(cleaned);
    }));
}
