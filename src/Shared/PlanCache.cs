namespace Eeg.Shared;

/// <summary>Keeps the latest few plans of each kind, since trials and live windows mostly share their rate and length.</summary>
internal static class PlanCache
{
    private const int MostKept = 4;

    public static TPlan GetOrBuild<TKey, TPlan>(TKey key, Func<TPlan> build)
        where TKey : notnull
    {
        OrderedDictionary<TKey, TPlan> plans = OldestFirst<TKey, TPlan>.Plans;
        lock (plans)
        {
            if (!plans.Remove(key, out TPlan? plan))
                plan = build();
            if (plans.Count == MostKept)
                plans.RemoveAt(0);
            plans.Add(key, plan);
            return plan;
        }
    }

    private static class OldestFirst<TKey, TPlan>
        where TKey : notnull
    {
        public static readonly OrderedDictionary<TKey, TPlan> Plans = [];
    }
}
