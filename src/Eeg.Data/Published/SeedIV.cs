namespace Eeg.Data;

/// <summary>SEED-IV (Zheng et al. 2019): 15 people, each watching 24 different film clips on each of three days.</summary>
public static class SeedIV
{
    private static readonly string[] Emotions = ["neutral", "sad", "fear", "happy"];
    private static readonly string[] CodesByDay = ["123020010121112322330303", "213002023323201121030131", "122133311210233023002010"];

    /// <summary>
    /// Opens the files of <c>eeg_raw_data</c>. The labels are <c>neutral</c>, <c>sad</c>, <c>fear</c> and <c>happy</c>, as published
    /// for the day that a file's folder names. A trial's id and stimulus are the day and the clip, as in <c>2-17</c>. There are no
    /// baselines.
    /// </summary>
    /// <exception cref="EegFormatException">The folder holds no SEED-IV files, or a damaged one.</exception>
    public static Dataset Open(string folder)
    {
        var files = new DataFolder(folder);
        var dataset = new DatasetBuilder("SEED-IV", folder);
        SeedFile[] days = [.. SeedFile.FindAll(files).Where(file => file.IsSeedIV)];
        foreach (SeedFile file in days.Length > 0 ? days : throw files.Lacks("SEED-IV", "eeg_raw_data/1/1_20160518.mat with 24 clips"))
        {
            string day = Path.GetFileName(Path.GetDirectoryName(file.Path)) is ("1" or "2" or "3") and string name
                ? name
                : throw new EegFormatException(
                    file.Path, "its labels depend on the day, which only its folder tells. Put it back in folder 1, 2 or 3.");
            file.AddTo(dataset, day, [.. CodesByDay[day[0] - '1'].Select(code => Emotions[code - '0'])], stimulusPrefix: $"{day}-");
        }

        return dataset.Build(new());
    }
}
