namespace Eeg.Data;

/// <summary>Moves a stream's time stamps from the clock of the computer that sent it to the recorder's.</summary>
internal static class XdfClock
{
    // Clocks drift by microseconds a second, and a measurement errs by milliseconds. A larger change means that one was set.
    private const double LeastReset = 1;

    public static void Synchronise(double[] stamps, List<(double Time, double Offset)> offsets)
    {
        Period[] periods = [.. SplitAtResets(offsets).Select(Period.Fit)];
        int current = 0;
        double previous = double.NegativeInfinity;
        for (int sample = 0; sample < stamps.Length && periods.Length > 0; sample++)
        {
            double stamp = stamps[sample];
            bool hasGoneBack = stamp < previous - LeastReset;
            while (current + 1 < periods.Length && HasBegun(periods[current + 1], periods[current], stamp, hasGoneBack))
            {
                current++;
                hasGoneBack = false;
            }

            previous = stamp;
            stamps[sample] += periods[current].OffsetAt(stamp);
        }
    }

    // A clock that was set back may run through the same times again, and then only the step back tells.
    private static bool HasBegun(Period next, Period current, double stamp, bool hasGoneBack)
    {
        bool overlap = next.First <= current.Last && current.First <= next.Last;
        return overlap ? hasGoneBack : next.DistanceTo(stamp) < current.DistanceTo(stamp);
    }

    private static IEnumerable<(double Time, double Offset)[]> SplitAtResets(List<(double Time, double Offset)> offsets)
    {
        bool Continues(int index) =>
            offsets[index].Time >= offsets[index - 1].Time && Math.Abs(offsets[index].Offset - offsets[index - 1].Offset) < LeastReset;

        // A lone wild measurement, after which all is as before, is no reset.
        bool IsWild(int index) => index > 0 && index + 1 < offsets.Count && !Continues(index)
            && Math.Abs(offsets[index + 1].Offset - offsets[index - 1].Offset) < LeastReset;

        offsets = [.. offsets.Where((_, index) => !IsWild(index))];
        int first = 0;
        for (int index = 1; index <= offsets.Count; index++)
        {
            if (index < offsets.Count && Continues(index))
                continue;
            yield return [.. offsets[first..index]];
            first = index;
        }
    }

    /// <summary>The time between two resets, over which the offset is a straight line.</summary>
    private sealed record Period(double First, double Last, double Offset, double Drift)
    {
        /// <summary>By medians, since a busy network delays some measurements.</summary>
        public static Period Fit((double Time, double Offset)[] measured)
        {
            double first = measured[0].Time;
            double[] slopes = [.. measured.Zip(measured[((measured.Length + 1) / 2)..])
                .Where(pair => pair.Second.Time - pair.First.Time > LeastReset)
                .Select(pair => (pair.Second.Offset - pair.First.Offset) / (pair.Second.Time - pair.First.Time))];
            double drift = slopes.Length == 0 ? 0 : Median(slopes);
            double offset = Median([.. measured.Select(own => own.Offset - (drift * (own.Time - first)))]);
            return new Period(first, measured[^1].Time, offset, drift);
        }

        public double OffsetAt(double stamp) => Offset + (Drift * (stamp - First));

        public double DistanceTo(double stamp) => Math.Abs(stamp - Math.Clamp(stamp, First, Last));

        private static double Median(double[] values) => MathNet.Numerics.Statistics.ArrayStatistics.MedianInplace(values);
    }
}
