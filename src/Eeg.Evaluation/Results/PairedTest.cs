namespace Eeg.Evaluation;

/// <summary>
/// Whether two recipes differ in balanced accuracy per sample, by a two-sided t-test over people with Nadeau and Bengio's correction.
/// </summary>
/// <param name="First">One recipe.</param>
/// <param name="Second">The other.</param>
/// <param name="Difference">The first's balanced accuracy less the second's.</param>
/// <param name="Interval">A 95% interval for it; none with a single person.</param>
/// <param name="PValue">The p-value of this pair alone.</param>
/// <param name="CorrectedPValue">The p-value after Holm's correction for all pairs.</param>
public sealed record PairedTest(string First, string Second, double Difference, Interval? Interval, double PValue, double CorrectedPValue);
