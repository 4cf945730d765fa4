namespace Eeg.Data;

/// <summary>SEED (Zheng and Lu 2015): 15 people, each watching 15 film clips on three days.</summary>
public static class Seed
{
    private static readonly double[] PublishedCodes = [1, 0, -1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 0, 1, -1];

    /// <summary>
    /// Opens the files of <c>Preprocessed_EEG</c>. The labels are <c>negative</c>, <c>neutral</c> and <c>positive</c>, from
    /// <c>label.mat</c> or else as published. A trial's id is the date and the clip, as in <c>20131027-1</c>. Its session
    /// counts the person's days from 1. There are no baselines.
    /// </summary>
    /// <exception cref="EegFormatException">The folder holds no SEED files, or a damaged one.</exception>
    public static Dataset Open(string folder)
    {
        var files = new DataFolder(folder);
        var dataset = new DatasetBuilder("SEED", folder);
        SeedFile[] days = [.. SeedFile.FindAll(files).Where(file => !file.IsSeedIV)];
        if (days.Length == 0)
            throw files.Lacks("SEED", "Preprocessed_EEG/1_20131027.mat with 15 clips");

        string[] labels = [.. ReadCodes(beside: days[0].Path).Select(LabelOf)];
        foreach (var (visit, day) in days.GroupBy(day => day.Subject).SelectMany(person => person.Index()))
            day.AddTo(dataset, day.Date, session: Invariant($"{visit + 1}"), labels, stimulusPrefix: "");
        return dataset.Build(new DatasetConventions());
    }

    private static double[] ReadCodes(string beside)
    {
        if (FileFinder.Find(Path.GetDirectoryName(beside)!, "label.mat") is not { } path)
            return PublishedCodes;

        MatStruct variables = MatFile.Read(new FileSource(path));
        double[] codes = (variables["label"] as MatNumbers)?.Array.Read<double>() ?? [];
        if (codes.Length == 0 || !codes.All(code => code is -1 or 0 or 1))
        {
            throw new EegFormatException(
                path, "its variable label should hold -1, 0 or 1 for each clip. Remove the file to use the published labels.");
        }

        return codes;
    }

    private static string LabelOf(double code) => code switch
    {
        -1 => "negative",
        0 => "neutral",
        _ => "positive",
    };
}
