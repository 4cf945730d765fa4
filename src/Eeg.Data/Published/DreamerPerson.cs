namespace Eeg.Data;

/// <summary>One struct of DREAMER's <c>Data</c>: ratings, and for each sensor the cell arrays <c>stimuli</c> and <c>baseline</c>.</summary>
internal sealed class DreamerPerson(MatStruct fields, DreamerPerson.Sensor eeg, DreamerPerson.Sensor ecg, ArrayGroup group)
{
    private const int TopRating = 5;
    private const double MostSecondsCutFromEeg = 1;

    private readonly double[] valence = Scores(fields["ScoreValence"]);
    private readonly double[] arousal = Scores(fields["ScoreArousal"]);
    private readonly double[] dominance = Scores(fields["ScoreDominance"]);

    public void AddTo(DatasetBuilder dataset, string file, string subject)
    {
        int clips = Math.Max(valence.Length, Cells(eeg, "stimuli").Length);
        for (int clip = 0; clip < clips; clip++)
        {
            string id = Invariant($"{clip + 1}");
            if (FindRecording("stimuli", clip) is not { } readSignal)
            {
                dataset.Skip(subject, id, $"It has no EEG of {eeg.Channels.Length} columns.");
                continue;
            }

            Func<Recording>? readBaseline = FindRecording("baseline", clip);
            TrialSignals Read() => new(readSignal(), readBaseline?.Invoke());
            dataset.AddRated(new Trial(subject, id, Read)
            {
                Ratings = RatingsOf(clip),
                Stimulus = id,
                Source = new TrialSource(file, new TimeRange(0, double.PositiveInfinity), $"Data{{{subject}}}.EEG.stimuli{{{id}}}"),
            });
        }
    }

    private static double[] Scores(MatValue? field) => (field as MatNumbers)?.Array.Read<double>() ?? [];

    // The two devices need not stop together, so both are cut to the shorter, unless that costs too much EEG.
    private static Recording Join(Channel[] eeg, Channel[] ecg)
    {
        double eegSeconds = eeg[0].Length / eeg[0].Rate;
        double ecgSeconds = ecg.Length == 0 ? eegSeconds : ecg[0].Length / ecg[0].Rate;
        if (ecgSeconds < eegSeconds - MostSecondsCutFromEeg)
        {
            string warning = Invariant($"The ECG lasts {ecgSeconds:0.#} s and the EEG {eegSeconds:0.#} s, so the ECG was left out.");
            return new Recording(eeg, warnings: [warning]);
        }

        double seconds = Math.Min(eegSeconds, ecgSeconds);
        return new Recording(eeg.Concat(ecg).Select(channel => CutTo(channel, seconds)));
    }

    private static Channel CutTo(Channel channel, double seconds)
    {
        // The nudge keeps rounding from costing a sample.
        int length = (int)((seconds * channel.Rate) + 1e-6);
        return channel.WithSamples(channel.Samples[..length]);
    }

    private Ratings? RatingsOf(int clip)
    {
        if (clip >= valence.Length || clip >= arousal.Length)
            return null;
        return new Ratings(valence[clip], arousal[clip])
        {
            Dominance = clip < dominance.Length ? dominance[clip] : null,
            Maximum = TopRating,
        };
    }

    private MatValue[] Cells(Sensor sensor, string part) => (fields[sensor.Name]?[part] as MatCell)?.Items ?? [];

    /// <summary>The way to read a clip or its baseline; null if it has no EEG.</summary>
    private Func<Recording>? FindRecording(string part, int clip)
    {
        if (FindChannels(eeg, part, clip) is not { } readEeg)
            return null;

        Func<Channel[]>? readEcg = FindChannels(ecg, part, clip);
        return () => Join(readEeg(), readEcg?.Invoke() ?? []);
    }

    private Func<Channel[]>? FindChannels(Sensor sensor, string part, int clip)
    {
        StoredArray? array = (Cells(sensor, part).ElementAtOrDefault(clip) as MatNumbers)?.Array;
        if (array is not { Shape: [> 0, int columns] } || columns != sensor.Channels.Length)
            return null;

        Func<float[]> samples = group.Add(array);
        return () => sensor.Channels.Wrap(sensor.Rate, samples());
    }

    /// <summary>A device, under the name of its field.</summary>
    internal sealed record Sensor(string Name, ChannelInfo[] Channels, double Rate);
}
