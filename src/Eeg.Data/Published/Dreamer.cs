namespace Eeg.Data;

/// <summary>DREAMER (Katsigiannis and Ramzan 2018): 23 people, each rating 18 film clips from 1 to 5.</summary>
public static class Dreamer
{
    private const string FileName = @"DREAMER\.mat";
    private const double PublishedEcgRate = 256;

    private static readonly ChannelInfo[] Heart = Layouts.Describe(["ECG1", "ECG2"]);

    /// <summary>
    /// Opens <c>DREAMER.mat</c>, or the folder that holds it. A trial's id and stimulus are the clip's number, and its baseline is the
    /// neutral clip before it. The ECG keeps its own, higher rate. Trials are quickest to read in their order.
    /// </summary>
    /// <exception cref="EegFormatException">The file is missing or damaged.</exception>
    public static Dataset Open(string path)
    {
        var files = new DataFolder(path);
        string file = File.Exists(path) ? files.Path : files.Require(FileName, "DREAMER", "DREAMER.mat")[0].Path;
        MatValue? root = MatFile.Read(new FileSource(file))["DREAMER"];
        if (root?["Data"] is not { } people || root["EEG_SamplingRate"]?.Number is not { } eegRate || !Limits.IsRate(eegRate))
        {
            throw new EegFormatException(
                file, "it lacks the struct DREAMER with Data and EEG_SamplingRate. Use the file as it was downloaded.");
        }

        double ecgRate = root["ECG_SamplingRate"]?.Number is { } stated && Limits.IsRate(stated) ? stated : PublishedEcgRate;
        string[] electrodes = root["EEG_Electrodes"]?.Texts is [_, ..] names ? names : Layouts.Emotiv;
        var eeg = new DreamerPerson.Sensor("EEG", Layouts.Describe(electrodes), eegRate);
        var ecg = new DreamerPerson.Sensor("ECG", Heart, ecgRate);

        var dataset = new DatasetBuilder("DREAMER", file);
        var cache = new RecentCache<Dictionary<StoredArray, float[]>>();
        var turns = new ForwardTurns();
        foreach (var (index, fields) in MatStruct.Elements(people).Index())
        {
            var person = new DreamerPerson(fields, eeg, ecg, new ArrayGroup(cache, turns));
            person.AddTo(dataset, file, subject: Invariant($"{index + 1}"));
        }

        return dataset.Build(new DatasetConventions());
    }

    internal static bool IsIn(DataFolder folder) => folder.Find(FileName).Length > 0;
}
