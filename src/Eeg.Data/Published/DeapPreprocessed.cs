namespace Eeg.Data;

/// <summary>DEAP's preprocessed files, for Python or MATLAB: one array of trials by channels by samples, and one of ratings.</summary>
internal static class DeapPreprocessed
{
    public const int Rate = 128;

    private const int BaselineLength = Rate * Deap.BaselineSeconds;
    private const int RatingsInTrial = 4;

    // Ratings have two decimals, so copies that agree differ by no more than this.
    private const double RatingTolerance = 0.011;

    private static readonly ChannelInfo[] Channels = [.. Layouts
        .Describe([.. Layouts.Geneva, "hEOG", "vEOG", "zEMG", "tEMG", "GSR", "Resp", "Plet", "Temp"])
        .Select(channel => channel.Name == "GSR" ? channel with { StoredUnit = "Ohm" } : channel)];

    public static void AddPerson(DatasetBuilder dataset, string path, int number, DeapRatings? table, RecentCache<float[]> cache)
    {
        var (data, labels) = ReadArrays(path);
        ChannelInfo[] channels = Channels[..data.Shape[1]];
        double seconds = (double)data.Shape[2] / Rate;
        var time = new TimeRange(Deap.BaselineSeconds, seconds - Deap.BaselineSeconds);

        int altered = 0;
        foreach (var (index, row) in labels.Read<double>().Chunk(RatingsInTrial).Index())
        {
            var stored = new Ratings(Valence: row[0], Arousal: row[1]) { Dominance = row[2], Liking = row[3] };
            Ratings ratings = table?.OfVideo(number, index + 1) ?? stored;
            if (Math.Abs(ratings.Valence - stored.Valence) + Math.Abs(ratings.Arousal - stored.Arousal) > RatingTolerance)
                altered++;

            string video = Invariant($"{index + 1}");
            TrialSignals Read() => channels.Wrap(Rate, ReadTrial(path, data, index, cache)).SplitAt(BaselineLength);
            dataset.AddRated(new Trial(Deap.Subject(number), video, Read)
            {
                Ratings = ratings,
                Stimulus = video,
                Source = new TrialSource(path, time, $"video {video}"),
            });
        }

        if (altered > 0)
        {
            dataset.Warnings.Add(
                $"{Path.GetFileName(path)} disagrees with participant_ratings.csv in {Counts.Of(altered, "trial")}; "
                + "the table's ratings are used.");
        }
    }

    private static (StoredArray Data, StoredArray Labels) ReadArrays(string path)
    {
        var file = new FileSource(path);
        MatStruct variables = MatFile.Matches(file.Head()) ? MatFile.Read(file) : NumpyPickle.Read(file);

        // Some copies keep only the 32 electrodes.
        if (variables["data"] is MatNumbers { Array: { Shape: [_, 32 or 40, > BaselineLength] } data }
            && variables["labels"] is MatNumbers { Array: { Shape: [_, RatingsInTrial] } labels }
            && labels.Shape[0] == data.Shape[0])
        {
            return (data, labels);
        }

        throw new EegFormatException(
            path,
            "it should hold DEAP's data (40 trials x 40 channels x 8064 samples) and labels (40 x 4). List other data in a manifest.");
    }

    private static float[] ReadTrial(string path, StoredArray data, int index, RecentCache<float[]> cache)
    {
        if (data.CanSlice)
            return data.Slice(index).Read<float>();

        // A copy, so that a trial that is kept does not hold on to the whole person.
        float[] person = cache.Get(path, (long)data.Count * sizeof(float), data.Read<float>);
        int size = data.Shape[1] * data.Shape[2];
        return person.AsSpan(index * size, size).ToArray();
    }
}
