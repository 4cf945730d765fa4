using Eeg.Emotion;
using Eeg.Evaluation;

namespace Eeg.Benchmarks;

/// <summary>A whole study drawn at random, of synthetic EEG whose people, sessions and recordings each have traits of their own.</summary>
internal sealed class RandomDesign
{
    private const double Rate = 128;

    private static readonly string[] Sites = ["Fp1", "F7", "C3", "O1"];

    private static readonly string[] AcrossPeople = ["loso", "subjects:3", "hold-out", "subjects-and-stimuli"];

    private static readonly string[] WithinPeople =
        ["trials:4", "leave-one-trial-out", "leave-one-stimulus-out", "leave-one-session-out", "within-subject:3", "earlier-to-later"];

    private readonly OrderedDictionary<string, string> choices = [];
    private readonly Random random;
    private readonly int seed;
    private readonly bool hasEffect;

    /// <param name="seed">What decides everything.</param>
    /// <param name="hasEffect">Whether the classes differ in alpha or theta. The design is then a sound one, too.</param>
    /// <param name="simplified">Choices to leave at their simplest, to shrink a failure.</param>
    public RandomDesign(int seed, bool hasEffect, IReadOnlyCollection<string>? simplified = null)
    {
        (this.seed, this.hasEffect, random) = (seed, hasEffect, new Random(seed));
        string Choose(string name, params string[] values)
        {
            string drawn = random.GetItems(values, 1)[0];
            return choices[name] = simplified?.Contains(name) == true ? values[0] : drawn;
        }

        bool holdsPeopleOut = AcrossPeople.Contains(Choose("protocol", [.. AcrossPeople, .. WithinPeople]));
        Choose("people", hasEffect ? ["8", "10", "14"] : ["4", "8", "14"]);
        Choose("classes", "2", "3");
        Choose("recordings of a class", hasEffect ? ["3", "4"] : ["1", "2", "4"]);
        Choose("lengths", "equal", "by class", "random");
        Choose("epochs", hasEffect && !holdsPeopleOut ? ["1"] : ["1", "3"]);
        Choose("sessions", this["protocol"] == "leave-one-session-out" ? ["2"] : ["1", "2"]);
        bool takesRest = Choose("calibration", "none", "per-subject", "rest", "baselines") is "rest" or "baselines";
        Choose("teaching", Count("recordings of a class") > 1 && Count("epochs") == 1 ? ["0", "1"] : ["0"]);
        Choose("cleaning", ["none", "regression", "ica", "rejection", .. takesRest ? ["by calibration"] : Array.Empty<string>()]);
        Choose("learner", "lda", "svm", "tangent-space", "ensemble");
        Choose("class weights", "none", "balanced");
        Choose("rhythm", hasEffect ? ["6", "10"] : ["10"]);
    }

    public IReadOnlyDictionary<string, string> Choices => choices;

    private string this[string name] => choices[name];

    /// <summary>Null if the study is refused, as one with too few trials for its protocol is.</summary>
    public StudyResult? Run()
    {
        try
        {
            return Study.Of(MakeData()).Using(MakeRecipe()).ValidatedBy(Protocol.Parse(this["protocol"]))
                .TaughtOnFirst(Count("teaching")).WithSeed(seed).Run();
        }
        catch (EegException)
        {
            return null;
        }
    }

    /// <summary>The choices that a failure needs: it goes when any one of them is made the simplest.</summary>
    public string Shrunk(Func<StudyResult, bool> fails)
    {
        List<string> simplified = [];
        foreach (string name in choices.Keys)
        {
            if (new RandomDesign(seed, hasEffect, [.. simplified, name]).Run() is { } result && fails(result))
                simplified.Add(name);
        }

        return $"seed {seed}: {string.Join("; ", choices.ExceptBy(simplified, own => own.Key).Select(own => $"{own.Key} {own.Value}"))}";
    }

    private int Count(string name) => int.Parse(this[name], System.Globalization.CultureInfo.InvariantCulture);

    private Recipe MakeRecipe()
    {
        Recipe recipe = this["learner"] is "lda" or "svm"
            ? Recipes.EntropySvm().With("classifier", this["learner"])
            : Recipes.Named(this["learner"]);
        recipe = recipe.With("calibration", this["calibration"] == "baselines" ? "rest" : this["calibration"])
            .With("class-weights", this["class weights"]);
        recipe = recipe with { Window = 2, Step = 2, PassBand = new Band(2, 45) };
        return this["cleaning"] switch
        {
            "none" => recipe,
            "rejection" => recipe with { RejectAbove = 250 },
            "by calibration" => recipe with { RemoveEyes = EyeRemoval.Regression, EyeFit = EyeFit.Calibration },
            var method => recipe.With("remove-eyes", method),
        };
    }

    private Dataset MakeData()
    {
        List<Trial> trials = [], rests = [];
        foreach (string person in Enumerable.Range(1, Count("people")).Select(number => $"p{number}"))
        {
            double[] ofPerson = Traits(0.3);
            double[][] ofSessions = [Traits(0.1, ofPerson), Traits(0.1, ofPerson)];
            if (this["calibration"] == "rest")
                rests.Add(new Trial(person, "rest", Synthesise(10, Traits(0.12, ofSessions[0]), label: 0)));

            // Each round has every class once, in an order of its own.
            int rounds = Count("recordings of a class");
            int[] labels = [.. Enumerable.Range(0, rounds).SelectMany(_ => Shuffled(Enumerable.Range(0, Count("classes"))))];
            foreach (var (run, label) in labels.Index())
            {
                int session = run / Count("classes") * Count("sessions") / rounds;
                trials.AddRange(Epochs(person, session, run, label, Traits(0.12, ofSessions[session])));
            }
        }

        return new Dataset("random", trials) { Calibrations = rests };
    }

    private IEnumerable<Trial> Epochs(string person, int session, int run, int label, double[] traits)
    {
        int windows = this["lengths"] switch { "equal" => 2, "by class" => 1 + (2 * label), _ => random.Next(1, 5) };
        for (int epoch = 0; epoch < Count("epochs"); epoch++)
        {
            Recording? baseline = this["calibration"] == "baselines" && epoch == 0 ? Synthesise(2, traits, label: 0) : null;
            yield return new Trial(person, $"{run}.{epoch}", Synthesise(2 * windows, traits, label), baseline)
            {
                Label = $"class {label}",
                Stimulus = $"clip {run}",
                Session = $"{session}",
                Run = $"{run}",
                Source = new TrialSource($"{person}-{run}.edf", new TimeRange(epoch * 20, 2 * windows)),
            };
        }
    }

    private int[] Shuffled(IEnumerable<int> values)
    {
        int[] shuffled = [.. values];
        random.Shuffle(shuffled);
        return shuffled;
    }

    /// <summary>The log of each site's background, theta and alpha, and last that of the rate of blinks.</summary>
    private double[] Traits(double spread, double[]? around = null) =>
        [.. Enumerable.Range(0, (3 * Sites.Length) + 1).Select(index => (around?[index] ?? 0) + (spread * Gaussian()))];

    private double Gaussian() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    private Recording Synthesise(double seconds, double[] traits, int label)
    {
        int length = (int)(seconds * Rate);
        double[] blinks = [.. Enumerable.Range(0, (int)seconds).Where(_ => random.NextDouble() < 0.2 * Math.Exp(4 * traits[^1]))
            .Select(at => at + random.NextDouble())];
        float[] samples = new float[Sites.Length * length];
        for (int site = 0; site < Sites.Length; site++)
        {
            Span<float> own = samples.AsSpan(site * length, length);
            double EffectAt(int hertz) => hasEffect && site >= 2 && hertz == Count("rhythm") ? 0.6 * label : 0;
            AddResonance(own, hertz: 0, damping: 0.45, 6 * Math.Exp(traits[3 * site]));
            AddResonance(own, hertz: 6, damping: 0.96, 0.3 * Math.Exp(traits[(3 * site) + 1] + EffectAt(6)));
            AddResonance(own, hertz: 10, damping: 0.96, 0.8 * Math.Exp(traits[(3 * site) + 2] + EffectAt(10)));
            for (int at = 0; at < length; at++)
                own[at] += (float)(100 / Math.Pow(3, site) * blinks.Sum(blink => Math.Exp(-100 * Math.Pow((at / Rate) - blink, 2))));
        }

        return Recording.FromSamples(Sites, Rate, samples);
    }

    private void AddResonance(Span<float> signal, double hertz, double damping, double size)
    {
        double pull = 2 * damping * Math.Cos(Math.Tau * hertz / Rate);
        double last = 0, beforeLast = 0;
        for (int at = -64; at < signal.Length; at++)
        {
            (last, beforeLast) = ((pull * last) - (damping * damping * beforeLast) + (3.5 * size * (random.NextDouble() - 0.5)), last);
            if (at >= 0)
                signal[at] += (float)last;
        }
    }
}
