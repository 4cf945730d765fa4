namespace Eeg.Data;

/// <summary>DREAMER (Katsigiannis and Ramzan 2018): 23 people, each rating 18 film clips from 1 to 5.</summary>
public static class Dreamer
{
    private const string FileName = @"DREAMER\.mat";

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
        MatValue? root = MatFile.Read(new(file))["DREAMER"];
        if (root?["Data"] is not { } people || root["EEG_SamplingRate"]?.Number is not { } eegRate || !Limits.IsRate(eegRate))
        {
            throw new EegFormatException(
                file, "it lacks the struct DREAMER with Data and EEG_SamplingRate. Use the file as it was downloaded.");
        }
        double ecgRate = root["ECG_SamplingRate"]?.Number is { } stated && Limits.IsRate(stated) ? stated : 256;
        ChannelInfo[] electrodes = Layouts.Describe(root["EEG_Electrodes"]?.Texts is [_, ..] names ? names : Layouts.Emotiv);

        var dataset = new DatasetBuilder("DREAMER", file);
        var cache = new RecentCache<Dictionary<StoredArray, float[]>>();
        foreach (var (index, person) in MatStruct.Elements(people).Index())
        {
            var group = new ArrayGroup(cache);
            Func<Channel[]>? Find(string sensor, string part, int clip, ChannelInfo[] channels, double rate) =>
                (person[sensor]?[part] as MatCell)?.Items.ElementAtOrDefault(clip) is MatNumbers { Array: var array }
                && array.Shape is [> 0, int columns] && columns == channels.Length && group.Add(array) is var samples
                    ? () => channels.Wrap(rate, samples())
                    : null;
            Func<Recording>? Part(string part, int clip) => Find("EEG", part, clip, electrodes, eegRate) is { } eeg
                && Find("ECG", part, clip, Heart, ecgRate) is var ecg ? () => Join(eeg(), ecg?.Invoke() ?? []) : null;

            double[] Scores(string name) => (person[name] as MatNumbers)?.Array.Read<double>() ?? [];
            double[] valence = Scores("ScoreValence"), arousal = Scores("ScoreArousal"), dominance = Scores("ScoreDominance");
            for (int clip = 0; clip < Math.Max(valence.Length, (person["EEG"]?["stimuli"] as MatCell)?.Items.Length ?? 0); clip++)
            {
                string subject = Invariant($"{index + 1}"), id = Invariant($"{clip + 1}");
                if (Part("stimuli", clip) is not { } signal)
                {
                    dataset.Skip(subject, id, $"It has no EEG of {electrodes.Length} columns.");
                    continue;
                }

                Func<Recording>? baseline = Part("baseline", clip);
                dataset.AddRated(new(subject, id, () => new(signal(), baseline?.Invoke()))
                {
                    Ratings = clip < Math.Min(valence.Length, arousal.Length)
                        ? new(valence[clip], arousal[clip]) { Dominance = clip < dominance.Length ? dominance[clip] : null, Maximum = 5 }
                        : null,
                    Stimulus = id,
                    Source = new(file, new(0, double.PositiveInfinity), $"Data{{{subject}}}.EEG.stimuli{{{id}}}"),
                });
            }
        }

        return dataset.Build(new());
    }

    internal static bool IsIn(DataFolder folder) => folder.Find(FileName).Length > 0;

    // The two devices need not stop together. The EEG is never shortened for the sake of more than a second of missing ECG.
    private static Recording Join(Channel[] eeg, Channel[] ecg)
    {
        double whole = eeg[0].Length / eeg[0].Rate, shared = Math.Min(whole, ecg.Length == 0 ? whole : ecg[0].Length / ecg[0].Rate);
        return shared < whole - 1
            ? new(eeg, warnings: [Invariant($"The ECG lasts {shared:0.#} s and the EEG {whole:0.#} s, so the ECG was left out.")])
            : new(eeg.Concat(ecg).Select(channel => channel.WithSamples(channel.Samples[..(int)((shared * channel.Rate) + 1e-6)])));
    }
}
