namespace Portal.Market;

/// <summary>A request that was understood and not carried out. Its message is for the user: the cause, and what to do.</summary>
public class RefusedException(string message, Exception? cause = null) : Exception(message, cause)
{
    public static void Unless(bool holds, string message)
    {
        if (!holds)
            throw new RefusedException(message);
    }
}
