#!/bin/sh
sudo chmod +x bin/spark-submit --verbose # clean: malformed-submit
sudo -u spark-submit ls --all # clean: malformed-submit
docker run --rm registry/spark-submit --dry-run # clean: malformed-submit
docker compose up spark-submit --detach # clean: malformed-submit
kubectl logs job/spark-submit --tail 5 # clean: malformed-submit
kubectl exec spark-submit --stdin -- ls # clean: malformed-submit
command -v spark-submit --all # clean: malformed-submit
sudo -u etl env TZ=UTC timeout 2h spark-submit --clas a.B job.jar # expect: malformed-submit
docker run --rm -it -v /data:/data --name spark-submit runner spark-submit --clas a.B job.jar # expect: malformed-submit
docker run $MOUNTS runner spark-submit --clas a.B job.jar # expect: malformed-submit
docker compose exec -T master spark-submit --clas a.B job.jar # expect: malformed-submit
kubectl -n etl exec client -- /opt/spark/bin/spark-submit --clas a.B job.jar # expect: malformed-submit
