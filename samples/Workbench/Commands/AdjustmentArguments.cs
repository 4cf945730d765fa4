namespace Workbench;

/// <summary>The options that adjust a recogniser, shared by the commands that use one.</summary>
internal sealed class AdjustmentArguments
{
    private readonly Option<bool> noChecks = new("--no-quality-checks") { Description = "Uses windows that are not like EEG too." };
    private readonly Option<bool> estimate = new("--estimate-electrodes")
    {
        Description = "Estimates a bad electrode from its neighbours.",
    };
    private readonly Option<string> profile = new("--profile")
    {
        HelpName = "FILE",
        Description = "The person's profile, which 'teach' wrote.",
    };
    private readonly Option<double?> smooth = new("--smooth")
    {
        HelpName = "SECONDS",
        Description = "Smooths the scores over about this time.",
    };
    private readonly Option<double?> unsure = new("--unsure-below")
    {
        HelpName = "P",
        Description = "Gives no label where the likeliest class has less than this probability.",
    };

    public AdjustmentArguments(Command command, bool predicts)
    {
        Option[] options = predicts ? [profile, unsure, smooth, noChecks, estimate] : [noChecks, estimate];
        Array.ForEach(options, command.Add);
    }

    public bool AreGiven(ParseResult parsed) =>
        ((Option[])[profile, unsure, smooth, noChecks, estimate]).Any(option => parsed.GetResult(option) is { Implicit: false });

    public Recogniser ApplyTo(Recogniser recogniser, ParseResult parsed)
    {
        if (parsed.GetValue(noChecks))
            recogniser = recogniser.WithoutQualityChecks();
        if (parsed.GetValue(estimate))
            recogniser = recogniser.EstimatingBadElectrodes();
        if (parsed.GetValue(profile) is { } person)
            recogniser = recogniser.WithProfile(person);
        if (parsed.GetValue(unsure) is { } probability)
            recogniser = recogniser.UnsureBelow(probability);
        if (parsed.GetValue(smooth) is { } seconds)
            recogniser = recogniser.SmoothedOver(seconds);
        return recogniser;
    }
}
