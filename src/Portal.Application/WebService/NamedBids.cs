using Portal.Formats.Xml.BidSets;
using Portal.Formats.Xml.Messages;

namespace Portal.Application.WebService;

/// <summary>The standing bids that a request's mRIDs name, in the order asked, and a sentence for each mRID that names none.</summary>
internal sealed record NamedBids(IReadOnlyList<Mrid> Found, IReadOnlyList<string> Missing)
{
    public static NamedBids In(RequestMessage request, Book book)
    {
        RefusedException.Unless(request.Ids.Count > 0, $"Give the mRID of each bid in a Request/ID, such as {request.Source}.20261216.COP.RESOURCE.");
        var (found, missing) = (new List<Mrid>(), new List<string>());
        foreach (var id in request.Ids.Distinct())
        {
            if (!Mrid.TryParse(id, out var mrid, out var fault))
            {
                missing.Add(fault);
                continue;
            }

            Actor.Must(mrid.Id.Qse == request.Source, $"{Say.Quoted(id)} is not an mRID of {request.Source}.");
            var standing = Standing(mrid, book);
            found.AddRange(standing);
            if (standing.Count == 0)
                missing.Add($"Nothing stands under {mrid}: it was never accepted, or was cancelled.");
        }

        return new([.. found.Distinct()], missing);
    }

    private static List<Mrid> Standing(Mrid mrid, Book book) => mrid.IsPrefix
        ? [.. book.All(mrid.Id.Product, mrid.Id.Day, mrid.Id.Qse).OrderBy(item => item.Id.Subject, StringComparer.Ordinal).SelectMany(Mrid.Of).Where(mrid.Matches)]
        : mrid.Select(book[mrid.Id]).Rows.Count > 0 ? [mrid] : [];
}
