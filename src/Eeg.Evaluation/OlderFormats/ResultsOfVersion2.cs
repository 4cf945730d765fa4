namespace Eeg.Evaluation;

/// <summary>What the results of release 0.2.0 lack. Later ones add these facts to the same format.</summary>
internal static class ResultsOfVersion2
{
    /// <summary>They hold no training sides, so the name of the protocol has to tell.</summary>
    public static bool FitsEachPersonAlone(StudySetup setup) => setup.Protocol.Split(':')[0] is "within-subject" or "earlier-to-later";

    /// <summary>They hold neither where rest came from nor when trials lay, so only the data can show a leak through baselines.</summary>
    public static IEnumerable<string> Warnings(StudyRecord record)
    {
        if (record is { Setup.IsCalibratedOnRest: true, Review.HasCheckedBaselines: false })
        {
            yield return "Release 0.2.0 did not check rest that it took from baselines. If a baseline is also scored, these scores leak. "
                + "Run the study again in its folder, which checks that without fitting anything.";
        }
    }
}
