namespace Eeg.Testing;

/// <summary>Simulated blinks, to add to EEG whose clean form is then known.</summary>
internal static class Blinks
{
    /// <summary>Raised cosines of 0.2 to 0.4 s and 100 to 200 µV, 1.5 to 5.5 s apart.</summary>
    public static float[] Course(int length, double rate)
    {
        var random = new Random(2);
        float[] course = new float[length];
        for (double start = 1; (start + 0.4) * rate < length; start += 1.5 + (4 * random.NextDouble()))
        {
            int samples = (int)((0.2 + (0.2 * random.NextDouble())) * rate);
            double height = 100 + (100 * random.NextDouble());
            for (int at = 0; at < samples; at++)
                course[(int)(start * rate) + at] = (float)(height * Math.Pow(Math.Sin(Math.PI * at / samples), 2));
        }

        return course;
    }

    /// <summary>They fall away from the forehead, to a third at Fz, a tenth at Cz and a twentieth at the back.</summary>
    public static Recording AddTo(Recording eeg)
    {
        float[] course = Course(eeg.Length, eeg.Rate);
        static double Share(Channel own) => own.Electrode is { } place ? Math.Exp(-1.7 * Math.Acos(place.Position.Y)) + 0.04 : 0;
        return Spoilt.Each(eeg, (own, at, _) => own.Samples.Span[at] + (Share(own) * course[at]));
    }

    /// <summary>
    /// As shares of the added blinks' power: what still follows them in each channel, and all that differs from the clean EEG, which also
    /// counts the brain activity that went with them.
    /// </summary>
    public static (double Blinks, double All) Left(Recording clean, Recording blinking, Recording cleaned)
    {
        static double Dot(double[] first, double[] second) => first.Zip(second, (one, other) => one * other).Sum();
        double[] Change(Recording changed, Channel own)
        {
            float[] samples = changed[own.Name].Samples.ToArray();
            double[] change = [.. samples.Zip(own.Samples.ToArray(), (after, before) => (double)after - before)];
            double mean = change.Average();
            return [.. change.Select(value => value - mean)];
        }

        var channels = clean.Channels.Select(own => (Added: Change(blinking, own), Left: Change(cleaned, own))).ToArray();
        double added = channels.Sum(own => Dot(own.Added, own.Added));
        double following = channels.Sum(own => Math.Pow(Dot(own.Left, own.Added), 2) / Dot(own.Added, own.Added));
        return (following / added, channels.Sum(own => Dot(own.Left, own.Left)) / added);
    }

    /// <summary>The change of power from 8 to 13 Hz at O1 and O2, as a share.</summary>
    public static double AlphaChange(Recording clean, Recording cleaned)
    {
        static double Alpha(Recording eeg) => eeg.Pick("O1", "O2").BandPass(8, 13).ToArray().Sum(sample => (double)sample * sample);
        return (Alpha(cleaned) / Alpha(clean)) - 1;
    }
}
