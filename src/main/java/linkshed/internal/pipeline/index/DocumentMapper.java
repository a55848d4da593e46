package linkshed.internal.pipeline.index;

import java.io.IOException;
import linkshed.internal.data.index.PageDocuments;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.LegacyPageMapper;
import linkshed.internal.data.pages.PageParts;
import org.apache.hadoop.io.NullWritable;
import org.apache.lucene.document.Document;

/** Makes each captured page's document. */
final class DocumentMapper extends LegacyPageMapper<NullWritable, Document> {
  enum Count {
    INDEXED_PAGES
  }

  private PageDocuments documents;

  @Override
  protected void setup(Context context) throws IOException {
    documents = new PageDocuments(NodeMapping.from(context.getConfiguration()));
  }

  @Override
  protected void read(PageParts page, Context context) throws IOException, InterruptedException {
    context.write(NullWritable.get(), documents.of(page));
    context.getCounter(Count.INDEXED_PAGES).increment(1);
  }
}
