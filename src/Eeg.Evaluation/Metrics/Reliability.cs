namespace Eeg.Evaluation;

/// <summary>The answers whose highest score lies in one tenth of the range.</summary>
/// <param name="Share">Their share of all answers.</param>
/// <param name="Confidence">The mean of that score.</param>
/// <param name="Accuracy">The share of them that was right.</param>
internal sealed record ReliabilityBin(double Share, double Confidence, double Accuracy);

/// <summary>Whether answers are right as often as their scores say.</summary>
internal static class Reliability
{
    private const int Bins = 10;

    public static ReliabilityBin[] Of(IReadOnlyList<Answer> answers)
    {
        static double Confidence(Answer answer) => answer.Scores[answer.Predicted];
        static int BinOf(Answer answer) => Math.Clamp((int)Math.Ceiling(Confidence(answer) * Bins), 1, Bins);

        return [.. answers.GroupBy(BinOf).OrderBy(bin => bin.Key).Select(bin => new ReliabilityBin(
            Share: (double)bin.Count() / answers.Count,
            Confidence: bin.Average(Confidence),
            Accuracy: bin.Average(answer => answer.IsRight ? 1.0 : 0)))];
    }
}
