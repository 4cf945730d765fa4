namespace Eeg.Evaluation;

/// <summary>Whether two recipes differ, by a two-sided sign-flip test of each person's difference in accuracy per sample.</summary>
/// <param name="First">One recipe.</param>
/// <param name="Second">The other.</param>
/// <param name="Difference">The first's accuracy less the second's, averaged over people.</param>
/// <param name="Interval">A 95% interval for it, from resampling people; none with a single person.</param>
/// <param name="PValue">The p-value of this pair alone.</param>
/// <param name="CorrectedPValue">The p-value after Holm's correction for all pairs.</param>
public sealed record PairedTest(string First, string Second, double Difference, Interval? Interval, double PValue, double CorrectedPValue);
