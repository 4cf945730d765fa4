namespace Eeg.Emotion;

/// <summary>What <see cref="ConnectivityRecipe"/> chooses from the signals, without their labels.</summary>
public enum ModelChoice
{
    /// <summary>Nothing: the window and the order are as set.</summary>
    None,

    /// <summary>The order, by AIC.</summary>
    Order,

    /// <summary>The window, by the variance-ratio test.</summary>
    Window,

    /// <summary>The window, and then the order.</summary>
    Both,
}
