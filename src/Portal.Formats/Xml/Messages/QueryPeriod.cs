namespace Portal.Formats.Xml.Messages;

/// <summary>One posted number, and the hour or Settlement Interval that it holds for.</summary>
internal readonly record struct PostedValue(ItemId Id, Hour Hour, Instant Start, Instant End, decimal Value);

/// <summary>The time that a query for market information is about.</summary>
internal sealed record QueryPeriod(Instant Start, Instant End)
{
    private const int DaysAhead = 7;

    private static readonly Duration AnHour = Duration.FromHours(1);

    /// <summary>From StartTime to EndTime. A day gives whichever of them is left out.</summary>
    public static QueryPeriod Of(RequestMessage request, int mostDays = DaysAhead)
    {
        var day = request.Day();
        if ((request.Time("StartTime") ?? day?.Start) is not { } start || (request.Time("EndTime") ?? day?.End) is not { } end)
            throw new RefusedException($"A query for {request.Noun} needs Request/OperatingDate, or StartTime and EndTime.");
        RefusedException.Unless(end > start, "EndTime must be after StartTime.");

        // The long day has an hour more.
        var longest = Duration.FromDays(mostDays) + AnHour;
        RefusedException.Unless(end - start <= longest, $"Ask for at most {Say.Count(mostDays, "day")} of {request.Noun} at a time.");
        return new(start, end);
    }

    /// <summary>For plans and forecasts, which ERCOT gives a week ahead: from today, or from the day of an EndTime that is past.</summary>
    public static QueryPeriod Ahead(RequestMessage request, Instant now)
    {
        if (request.Day() is not null || request.Time("StartTime") is not null)
            return Of(request);
        var first = OperatingDay.Of(Instant.Min(now, request.Time("EndTime") ?? now));
        return new(first.Start, first.Plus(DaysAhead).Start);
    }

    /// <summary>A posting's values that overlap the period, by day, key and time. A blank is left out.</summary>
    /// <param name="book">What is posted.</param>
    /// <param name="product">The posting.</param>
    /// <param name="owner">The QSE that it is posted to, or none.</param>
    /// <param name="parts">One column for the hour, or one for each of its equal parts.</param>
    public IEnumerable<PostedValue> Values(Book book, Product product, QseCode owner, params IReadOnlyList<Column> parts) =>
        from day in Days()
        from item in book.All(product, day, owner).OrderBy(item => item.Id.Subject, StringComparer.Ordinal)
        from row in item.Rows
        from part in parts.Index()
        let length = AnHour / parts.Count
        let start = day.StartOf(row.Hour) + (length * part.Index)
        let value = row.Number(part.Item)
        where value is not null && start < End && start + length > Start
        select new PostedValue(item.Id, row.Hour, start, start + length, value.GetValueOrDefault());

    private IEnumerable<OperatingDay> Days()
    {
        for (var day = OperatingDay.Of(Start); day.Start < End; day = day.Next)
            yield return day;
    }
}
