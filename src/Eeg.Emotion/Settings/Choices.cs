namespace Eeg.Emotion;

/// <summary>Where a recipe's settings start from.</summary>
public enum Preset
{
    /// <summary>Sized for a two-core laptop.</summary>
    Quick,

    /// <summary>The published settings.</summary>
    Paper,
}

/// <summary>What the EEG is measured against.</summary>
public enum Reference
{
    /// <summary>The average where the data set is unreferenced, and otherwise as recorded.</summary>
    Auto,

    /// <summary>Whatever the recording has.</summary>
    AsRecorded,

    /// <summary>The average of the recipe's channels, taken before regions are chosen.</summary>
    Average,
}

/// <summary>Whether features are adjusted to each person.</summary>
public enum Calibration
{
    /// <summary>Nothing of a held-out person is used.</summary>
    None,

    /// <summary>Each person is centred on their own unlabelled recordings: those in training, if they have any there.</summary>
    PerSubject,

    /// <summary>
    /// Each person, in training too, is centred on their own rest: their <see cref="Dataset.Calibrations"/>, or else their baselines.
    /// </summary>
    Rest,

    /// <summary>On rest where everyone has some, and otherwise none.</summary>
    Auto,
}

/// <summary>How the eyes are taken out. <see cref="EyeFit"/> says what that is fitted on.</summary>
public enum EyeRemoval
{
    /// <summary>They are left in.</summary>
    None,

    /// <summary>By <see cref="CleaningExtensions.RegressOutEyes"/>.</summary>
    Regression,

    /// <summary>By <see cref="CleaningExtensions.RemoveEyesByIca"/>.</summary>
    Ica,
}

/// <summary>What a removal of the eyes is fitted on.</summary>
public enum EyeFit
{
    /// <summary>The <see cref="Session"/>; but in a run or recogniser that release 0.2.0 stored, each <see cref="Recording"/>.</summary>
    Auto,

    /// <summary>Each trial alone. That stamps it with a filter of its own, by which a model can tell how much someone blinked.</summary>
    Recording,

    /// <summary>All of a person's trials in one session, without their labels. A recogniser takes each recording as a session.</summary>
    Session,

    /// <summary>
    /// The person's rest, in which they should blink a few times. It needs <see cref="Calibration.Rest"/>, and works live.
    /// </summary>
    Calibration,
}

/// <summary>How much each class counts in training.</summary>
public enum ClassWeights
{
    /// <summary>Every sample counts alike, so a learner can do well by favouring the most common class.</summary>
    None,

    /// <summary>Every class counts alike, however many samples it has.</summary>
    Balanced,
}

/// <summary>What classifies the output of an image network.</summary>
public enum Head
{
    /// <summary>The network's own new last layer.</summary>
    Softmax,

    /// <summary>An RBF support vector machine on the values of one layer.</summary>
    Svm,
}

/// <summary>What learns from a recipe's features, after they are standardised.</summary>
public enum Classifier
{
    /// <summary>A one-against-all RBF support vector machine.</summary>
    Svm,

    /// <summary>One-against-all sigmoid networks, trained by Levenberg-Marquardt.</summary>
    LevenbergMarquardt,

    /// <summary>Nearest neighbours.</summary>
    Knn,

    /// <summary>Linear discriminant analysis with shrinkage.</summary>
    Lda,

    /// <summary>Quadratic discriminant analysis with shrinkage.</summary>
    Qda,

    /// <summary>A random forest.</summary>
    Forest,

    /// <summary>Logistic regression.</summary>
    Logistic,

    /// <summary>The three-layer network of Al-Nafjan et al. (2017), which needs a Torch back end.</summary>
    Dnn,
}
