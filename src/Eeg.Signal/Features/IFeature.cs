namespace Eeg.Signal;

/// <summary>
/// Named numbers that describe one window of a recording. An implementation learns nothing and is safe to share between threads.
/// </summary>
public interface IFeature
{
    /// <summary>
    /// The values, named like <c>F3.alpha.power</c>. Windows with the same channels must give the same names in the same order.
    /// </summary>
    IEnumerable<FeatureValue> Measure(Recording window);
}
