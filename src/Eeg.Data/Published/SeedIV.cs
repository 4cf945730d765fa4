namespace Eeg.Data;

/// <summary>SEED-IV (Zheng et al. 2019): 15 people, each watching 24 different film clips on each of three days.</summary>
public static class SeedIV
{
    private static readonly string[] Emotions = ["neutral", "sad", "fear", "happy"];

    // A digit for each clip, which is the place of its emotion above.
    private static readonly Dictionary<string, string> CodesByDay = new()
    {
        ["1"] = "123020010121112322330303",
        ["2"] = "213002023323201121030131",
        ["3"] = "122133311210233023002010",
    };

    /// <summary>
    /// Opens the files of <c>eeg_raw_data</c>. The labels are <c>neutral</c>, <c>sad</c>, <c>fear</c> and <c>happy</c>, as published
    /// for the day that a file's folder names. A trial's id and stimulus are the day and the clip, as in <c>2-17</c>. Its session is
    /// the day. There are no baselines.
    /// </summary>
    /// <exception cref="EegFormatException">The folder holds no SEED-IV files, or a damaged one.</exception>
    public static Dataset Open(string folder)
    {
        var files = new DataFolder(folder);
        var dataset = new DatasetBuilder("SEED-IV", folder);
        SeedFile[] days = [.. SeedFile.FindAll(files).Where(file => file.IsSeedIV)];
        if (days.Length == 0)
            throw files.Lacks("SEED-IV", "eeg_raw_data/1/1_20160518.mat with 24 clips");

        foreach (SeedFile file in days)
        {
            string day = Path.GetFileName(Path.GetDirectoryName(file.Path)) ?? "";
            if (!CodesByDay.TryGetValue(day, out string? codes))
            {
                throw new EegFormatException(
                    file.Path, "its labels depend on the day, which only its folder tells. Put it back in folder 1, 2 or 3.");
            }

            string[] labels = [.. codes.Select(code => Emotions[code - '0'])];
            file.AddTo(dataset, day, session: day, labels, stimulusPrefix: $"{day}-");
        }

        return dataset.Build(new DatasetConventions());
    }
}
