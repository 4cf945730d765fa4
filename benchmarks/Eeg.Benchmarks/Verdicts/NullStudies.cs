using Eeg.Data;
using Eeg.Evaluation;

namespace Eeg.Benchmarks;

/// <summary>How often verdicts, intervals and paired tests are wrong with nothing to learn, and right with a little.</summary>
internal static class NullStudies
{
    private const double ModestEffect = 0.25;

    private static readonly string[] Protocols =
    [
        "loso", "subjects:5", "hold-out", "subjects-and-stimuli", "trials", "leave-one-trial-out", "leave-one-stimulus-out",
        "leave-one-session-out", "within-subject", "earlier-to-later",
    ];

    /// <summary>Prints a row for each design. <paramref name="folder"/> holds <c>eegmat/trials.csv</c> and <c>stress.csv</c>.</summary>
    public static void PrintErrors(string folder, int studies)
    {
        FeaturePool simulated = Simulated();
        FeaturePool eegmat = FeaturePool.Of("eegmat 2", Datasets.Open(Path.Combine(folder, "eegmat")), windows: 6, peopleInAStudy: 18);
        FeaturePool stress = FeaturePool.Of("stress", Datasets.Open(Path.Combine(folder, "stress.csv")), windows: 3, peopleInAStudy: 12);
        FeaturePool[] pools = [eegmat, stress.WithTrials(8), simulated.WithTrials(2), simulated.WithTrials(4), simulated.WithTrials(8)];

        IEnumerable<DealtStudy> byPerson =
            from protocol in Protocols
            from pool in pools
            from dealing in new[] { Dealing.Balanced, Dealing.Unbalanced }
            select new DealtStudy(pool, Protocol.Parse(protocol), IsCalibrated: false, dealing);

        // Real tasks leave their traces in everyone, which only the protocols that hold stimuli out claim to withstand.
        IEnumerable<DealtStudy> byStimulus =
            from protocol in new[] { Protocol.SubjectsAndStimuli(), Protocol.LeaveOneStimulusOut }
            select new DealtStudy(stress.WithTrials(12), protocol, IsCalibrated: false, Dealing.ByStimulus);
        IEnumerable<DealtStudy> onBaselines =
            from protocol in new[] { "loso", "trials", "within-subject" }
            select new DealtStudy(stress.WithTrials(8), Protocol.Parse(protocol), IsCalibrated: true, Dealing.Balanced)
            {
                RestsInBaselines = true,
            };
        Print(byPerson.Concat(byStimulus).Concat(onBaselines), studies);
    }

    public static void PrintPower(int studies)
    {
        FeaturePool pool = Simulated().WithTrials(8);
        DealtStudy Design(string name) => new(pool, Protocol.Parse(name), IsCalibrated: false, Dealing.Balanced, ModestEffect);
        Print(Protocols.Select(Design), studies);
    }

    private static FeaturePool Simulated() =>
        FeaturePool.Of("simulated", new Simulation { Subjects = 60, Effect = 0 }.Generate(), windows: 3, peopleInAStudy: 12);

    private static void Print(IEnumerable<DealtStudy> designs, int studies)
    {
        Console.WriteLine("protocol,data,dealing,calibrated,studies,mean,positive,green,misses_half,misses_mean,differ");
        foreach (var (number, design) in designs.SelectMany(plain => new[] { plain, plain with { IsCalibrated = true } }).Index())
        {
            if (ErrorRates.Of(design, studies, firstSeed: number * studies) is not { } rates)
                continue;
            double[] shares = [rates.Mean, rates.Positive, rates.Green, rates.MissesHalf, rates.MissesMean, rates.Differ];
            string calibrated = design.RestsInBaselines ? "Baselines" : $"{design.IsCalibrated}";
            Console.WriteLine($"{design.Protocol.Name},{design.Pool.Name},{design.Dealing},{calibrated},{rates.Studies},"
                + string.Join(",", shares.Select(share => $"{share:0.000}")));
        }
    }
}
