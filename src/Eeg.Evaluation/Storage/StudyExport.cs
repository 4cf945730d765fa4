using System.Runtime.InteropServices;

namespace Eeg.Evaluation;

/// <summary>A study's samples, labels and folds, for other tools. All files have the samples in the same order.</summary>
internal static class StudyExport
{
    private const int FormatVersion = 1;
    private const byte Training = 1;
    private const byte Test = 2;

    public static void Write(string folder, StudyPlanner planner, SampleSource source, StudyMonitor monitor)
    {
        var (recipe, _, labels) = planner.Requests[0];
        Fold[] folds = planner.Folds[0];
        IRecipe adapted = recipe.AdaptTo(planner.Data.Profile, []);
        if (CalibrationMethod.Of(adapted, planner.Data)?.DiffersBetween(folds) == true)
        {
            throw new EegException("People on both sides of a fold are calibrated on its training trials, so each fold has other samples. "
                + "To export them, hold people out, or set calibration to rest or none.");
        }

        if (labels.Teaching.Count > 0)
            throw new EegException("An export has no place for trials that teach. Leave them out, or list them as trials.");

        AtomicFile.EnsureWritable(folder);
        var divider = new FoldDivider(source, labels, monitor);
        SampleSet plain = divider.Labelled(adapted);
        SampleSet samples = divider.Divide(adapted, Fold.OfAll(labels.Trials)).Training;

        // Calibration puts each person's samples together.
        Sample[] rows = adapted.Calibration is null ? [.. plain] : [.. plain.GroupBy(sample => sample.Subject).SelectMany(own => own)];
        byte[][] sides = [.. folds.Select(fold => SidesOf(rows, fold.Divide(plain)))];

        string In(string name) => Path.Combine(folder, name);
        int[] classes = [.. samples.Select(sample => sample.Label)];
        NpyFile.Write(In("samples.npy"), "f4", [samples.Count, .. samples.Shape], stream => WriteValues(stream, samples));
        NpyFile.Write(In("labels.npy"), "i4", [samples.Count], stream => stream.Write(MemoryMarshal.AsBytes(classes.AsSpan())));
        NpyFile.Write(In("folds.npy"), "u1", [folds.Length, samples.Count], stream => Array.ForEach(sides, side => stream.Write(side)));
        WriteCsv(In("samples.csv"), SampleLines(samples));
        WriteCsv(In("folds.csv"), FoldLines(folds, sides));
        IReadOnlyList<string> warnings = source.Of(adapted.Representation, monitor).Uncalibrated.Warnings;
        StoredJson.Write(In("export.json"), FormatVersion, Description(planner.Plan.Runs[0], samples, warnings));
    }

    private static byte[] SidesOf(Sample[] rows, FoldSamples sides)
    {
        HashSet<object> training = new(sides.Training, ReferenceEqualityComparer.Instance);
        HashSet<object> test = new(sides.Test, ReferenceEqualityComparer.Instance);
        return Array.ConvertAll(rows, row => training.Contains(row) ? Training : test.Contains(row) ? Test : default);
    }

    private static void WriteValues(Stream stream, SampleSet samples)
    {
        foreach (Sample sample in samples)
            stream.Write(MemoryMarshal.AsBytes(sample.Values.Span));
    }

    private static IEnumerable<IEnumerable<string>> SampleLines(SampleSet samples)
    {
        IEnumerable<string> features = samples.FeatureNames?.Select(CsvText.Cell) ?? [];
        yield return ["sample", "subject", "trial", "channel", "class", "start", .. features];
        foreach (var (index, sample) in samples.Index())
        {
            string[] texts = [sample.Subject, sample.Trial, sample.Channel ?? "", samples.Classes[sample.Label]];
            IEnumerable<string> values = samples.FeatureNames is null ? [] : sample.Values.ToArray().Select(value => Invariant($"{value}"));
            yield return [Invariant($"{index}"), .. texts.Select(CsvText.Cell), Invariant($"{sample.Time.Start}"), .. values];
        }
    }

    private static IEnumerable<IEnumerable<string>> FoldLines(Fold[] folds, byte[][] sides)
    {
        string[] names = ["", "training", "test"];
        yield return ["sample", .. folds.Select(fold => CsvText.Cell(fold.Name))];
        for (int row = 0; row < sides[0].Length; row++)
            yield return [Invariant($"{row}"), .. sides.Select(side => names[side[row]])];
    }

    private static void WriteCsv(string path, IEnumerable<IEnumerable<string>> lines) => AtomicFile.Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        foreach (IEnumerable<string> cells in lines)
            writer.WriteLine(string.Join(',', cells));
    });

    private static JsonFields Description(RunPlan run, SampleSet samples, IReadOnlyList<string> warningsOfSamples) =>
        SetupJson.Of(run.Setup).Then(new JsonFields
        {
            ["folds"] = run.Folds,
            ["features"] = samples.FeatureNames,
            ["concerns"] = run.Review!.Concerns.Select(ConcernJson.Of),
            ["warnings"] = run.Warnings.Concat(warningsOfSamples),
        });
}
