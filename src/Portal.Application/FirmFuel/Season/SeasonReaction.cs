using Portal.Market.FirmFuel.Season;

namespace Portal.Application.FirmFuel.Season;

/// <summary>Follows anything recorded about a season, in its transaction: resettling the days whose money it moves, say. Mark a subclass <c>[UseCase]</c>.</summary>
internal abstract class SeasonReaction
{
    /// <param name="change">The write in progress, in which <paramref name="after"/> is already stored.</param>
    /// <param name="before">The season as it was.</param>
    /// <param name="after">The season as it is now.</param>
    /// <param name="what">What was recorded, in a sentence that is only for its QSE and staff.</param>
    public abstract Task Changed(Change change, FfssSeason before, FfssSeason after, string what);
}
