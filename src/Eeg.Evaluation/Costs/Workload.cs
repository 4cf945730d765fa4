namespace Eeg.Evaluation;

/// <summary>The folds of one recipe, by their size.</summary>
internal sealed record Workload(IRecipe Recipe, SampleProbe Probe, double Samples, int Folds)
{
    /// <summary>The samples that a fold learns from, on average.</summary>
    public required double Trained { get; init; }

    public required double Tested { get; init; }

    /// <summary>The fits that a fold's searches make before its own.</summary>
    public required int SearchFits { get; init; }

    public required int Threads { get; init; }

    public required bool CalibratesEachFold { get; init; }

    /// <summary>Whether an earlier recipe has made the same samples.</summary>
    public required bool IsRepresented { get; init; }

    private long Fits => Folds * (1L + SearchFits);

    public StudyCost Cost(FitProbe fit, long sampleMemory)
    {
        double plain = Probe.Shape.Aggregate(sizeof(float) * Samples, (bytes, size) => bytes * size);
        double calibrated = Recipe.Calibration is null ? 0 : sizeof(float) * Samples * Probe.Samples.Width;
        double learning = FitMemory.BytesOf(Recipe.Learner, Trained, Probe.Samples.Width);
        var (stored, inAFit) = CalibratesEachFold ? (plain, learning + calibrated) : (plain + calibrated, learning);

        double kept = Math.Min(stored, sampleMemory);
        double peak = fit.WorkingSet + kept + (Threads * inAFit);
        return new StudyCost((long)Math.Round(Samples), Fits, peak / 1e9, (stored - kept) / 1e9, TimeSpan.FromSeconds(Seconds(fit)))
        {
            Device = Devices.DescriptionFor(Recipe.Learner),
        };
    }

    private double Seconds(FitProbe fit)
    {
        double representing = IsRepresented ? 0 : Probe.SecondsToRepresent * Samples;
        double calibrating = Probe.SecondsToCalibrate * (CalibratesEachFold ? Fits * (Trained + Tested) : Samples);

        // A search usually learns from two thirds of the fold's training side, and tests the rest.
        double perFold = fit.Seconds(Trained, Tested) + (SearchFits * fit.Seconds(Trained * 2 / 3, Trained / 3));
        return representing + calibrating + (Math.Ceiling((double)Folds / Threads) * perFold);
    }
}
