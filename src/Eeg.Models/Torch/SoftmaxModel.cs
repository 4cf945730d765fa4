namespace Eeg.Models;

/// <summary>A trained network that classifies by its own last layer.</summary>
internal sealed class SoftmaxModel(Network network, SampleLayout layout, FitReport report) : IModel, IDisposable
{
    public FitReport Report => report;

    /// <summary>Trains a network, which the model then owns.</summary>
    public static SoftmaxModel Train(Network network, SampleLayout layout, Func<FitReport> train)
    {
        try
        {
            return new(network, layout, train());
        }
        catch
        {
            network.Dispose();
            throw;
        }
    }

    public float[][] Predict(SampleSet samples)
    {
        layout.Require(samples);
        return [.. network.Run(samples).Zip(samples, layout.Scores)];
    }

    public void Save(ModelState state)
    {
        layout.Save(state);
        network.Save(state.Part("network"));
    }

    public void Dispose() => network.Dispose();
}
