namespace Eeg.Emotion;

/// <summary>Keeps the latest few plans of each kind, since trials mostly share their rate and length.</summary>
internal static class Plans
{
    private const int Kept = 4;

    public static TPlan Get<TKey, TPlan>(TKey key, Func<TPlan> build)
        where TKey : notnull
    {
        OrderedDictionary<TKey, TPlan> plans = Store<TKey, TPlan>.Plans;
        lock (plans)
        {
            if (!plans.Remove(key, out TPlan? plan))
                plan = build();
            if (plans.Count == Kept)
                plans.RemoveAt(0);
            return plans[key] = plan;
        }
    }

    private static class Store<TKey, TPlan>
        where TKey : notnull
    {
        public static readonly OrderedDictionary<TKey, TPlan> Plans = [];
    }
}
